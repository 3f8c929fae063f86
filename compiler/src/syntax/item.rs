//! Parses rules, `let`, `type`, `use` and `mode`.

use super::Dialect;
use super::ast::{
    Actions, BUILT_IN, Expr, ExprKind, Let, Member, Mode, Name, Rule, Rules, Settings, Trigger,
    Type, TypeChoice,
};
use super::attribute::Attributes;
use super::parser::{Parsed, Parser, Start, TYPE_NAMES, is_arrow};
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub(crate) fn parse_file(text: &str, settings: Settings) -> Rules {
    let mut parser = Parser::new(text, Dialect::File, settings);
    parser.rules.main = parser.members(true);

    while parser.at('}') {
        let span = parser.advance().span;

        // After an error, the `{` may have been passed over.
        if !parser
            .rules
            .diagnostics
            .last()
            .is_some_and(Diagnostic::is_error)
        {
            parser.report(Diagnostic::error(span, "this `}` closes nothing"));
        }

        let more = parser.members(true);
        parser.rules.main.extend(more);
    }

    parser.rules
}

impl Parser<'_> {
    /// Takes items up to a `}` or the end. Modes can be declared only at the `top`.
    pub(super) fn members(&mut self, top: bool) -> Vec<Member> {
        let mut members = Vec::new();

        while !self.at_end_of_block() {
            let start = self.position;
            if self.eat(';') {
                continue;
            }

            match self.item(top) {
                Ok(member) => members.extend(member),
                Err(error) => self.recover(start, error),
            }
        }

        members
    }

    fn at_end_of_block(&self) -> bool {
        self.peek().kind == TokenKind::End || self.at('}')
    }

    fn item(&mut self, top: bool) -> Parsed<Option<Member>> {
        let first = self.peek().span;
        let attributes = self.attributes()?;
        if self.at_end_of_block() {
            return attributes.refuse_those_of_variants().map(|()| None);
        }

        let start = match self.start() {
            Some(start) => start,
            None if self.word_ahead(0) == Some("type") => Start::Type,
            None => Start::Rule,
        };
        if start != Start::Rule
            && let Err(error) = attributes.refuse_those_of_variants()
        {
            self.report(error);
        }

        let member = match start {
            Start::Rule | Start::Attribute => self.token_rule(&attributes),
            Start::Skip => Ok(self.skip_rule()),
            Start::Let => self.definition().map(|()| None),
            Start::Type => self.type_choice().map(|()| None),
            Start::Use => self.use_of_mode().map(Some),
            Start::Mode => self.mode(top).map(|()| None),
        };
        self.allow(&attributes, self.since(first));
        member
    }

    fn token_rule(&mut self, attributes: &Attributes) -> Parsed<Option<Member>> {
        if self.at('<') && self.symbol_ahead(2) == Some('>') {
            return Err(self
                .expected("a rule")
                .help("write names without `<` and `>`"));
        }

        let name = self.name("a rule")?;
        let payload = self.payload()?;

        let (trigger, mut actions) = if is_arrow(self.peek()) {
            self.arrow(attributes);
            let (pattern, actions) = self.body(name.span);
            (Trigger::Pattern(pattern), actions)
        } else {
            self.without_pattern(&name, attributes)?
        };
        self.refuse_error(&name, &mut actions);

        match trigger {
            Trigger::Pattern(pattern) if BUILT_IN.contains(&name.text.as_str()) => {
                self.redefine(name, pattern, payload.is_some() || !actions.is_empty());
                Ok(None)
            }
            trigger => Ok(self.add(Rule {
                span: name.span,
                name: Some(name),
                payload,
                label: attributes.label.clone(),
                attributes: attributes.for_rust.clone(),
                trigger,
                actions,
            })),
        }
    }

    fn arrow(&mut self, attributes: &Attributes) {
        if let Some(role) = &attributes.role {
            let message = format!("an `#[{}]` rule has no pattern", role.text);
            let mut error = Diagnostic::error(self.peek().span, message).help(format!(
                "write only the name, as in `#[{}] Name;`",
                role.text
            ));

            if role.text == "error" {
                error =
                    error.help(r#"to make a match an error, write `skip pattern => error "…";`"#);
            }
            self.report(error);
        } else if !self.in_file() && self.text_of(self.peek().span) != "->" {
            self.report(self.expected("`->`"));
        }

        self.advance();
    }

    /// The rest of `#[error] Name`, `#[end] Name` or `Name;`.
    fn without_pattern(&mut self, name: &Name, given: &Attributes) -> Parsed<(Trigger, Actions)> {
        let trigger = match given.role.as_ref().map(|role| role.text.as_str()) {
            Some("error") => Trigger::Unmatched,
            Some(_) => Trigger::End,
            None if self.eat(';') => return Ok((Trigger::Never, Actions::default())),
            None => return Err(self.missing_arrow(name, given)),
        };

        let actions = self.actions()?;
        self.end_of_item()?;
        Ok((trigger, actions))
    }

    fn missing_arrow(&self, name: &Name, given: &Attributes) -> Diagnostic {
        let error = Diagnostic::error(name.span, "expected `->` after this name")
            .help(format!("a rule is written `{} -> pattern;`", name.text));

        match given.first_for_rust.as_ref().map(|name| name.text.as_str()) {
            Some("token" | "regex") => error
                .help(r#"`#[token("+")]` is the pattern `"+"`, and `#[regex("a+")]` is `r"a+"`"#),
            _ if matches!(name.text.as_str(), "lexloom" | "lexer" | "pub" | "enum") => {
                error.help("rules are only what stands between the braces of the enum")
            }
            _ if self.in_file() => error.help("a title or other comment starts with `#`"),
            _ => error,
        }
    }

    /// Takes a rule for `letter`, `digit` or `any` as the `let` that it is.
    fn redefine(&mut self, name: Name, pattern: Expr, acts_as_token: bool) {
        if acts_as_token {
            let message = format!("`{}` names a pattern, not a token", name.text);
            let error = Diagnostic::error(name.span, message).label("has a payload or an action");
            self.report(error.help("give the token another name"));
        }

        self.rules.lets.push(Let { name, pattern });
    }

    fn skip_rule(&mut self) -> Option<Member> {
        let span = self.advance().span;
        let (pattern, actions) = self.body(span);

        self.add(Rule {
            name: None,
            span,
            payload: None,
            label: None,
            attributes: Vec::new(),
            trigger: Trigger::Pattern(pattern),
            actions,
        })
    }

    /// Records `rule`, which is a member of its mode if it has a pattern.
    fn add(&mut self, rule: Rule) -> Option<Member> {
        let has_pattern = matches!(rule.trigger, Trigger::Pattern(_));
        self.rules.rules.push(rule);

        has_pattern.then_some(Member::Rule(self.rules.rules.len() - 1))
    }

    /// A pattern and its actions. If they are broken the name is still defined, to spare its uses.
    fn body(&mut self, name: Span) -> (Expr, Actions) {
        let start = self.position - 1;
        self.current_name = name;

        let parsed = self.pattern().and_then(|pattern| {
            let actions = self.actions()?;
            self.end_of_item()?;
            Ok((pattern, actions))
        });

        parsed.unwrap_or_else(|error| {
            self.recover(start, error);
            (Expr::new(ExprKind::Invalid, name), Actions::default())
        })
    }

    fn end_of_item(&mut self) -> Parsed<()> {
        if self.eat(';') || self.at_end_of_block() || (self.in_file() && self.start().is_some()) {
            return Ok(());
        }

        if self.at(',') {
            return Err(self.expected("`;`").help("rules end with `;`, not `,`"));
        }
        if self.start().is_some() {
            let span = self.previous().span;
            self.report(Diagnostic::error(span, "expected `;` after this"));
            return Ok(());
        }
        Err(self.expected("the end of the rule"))
    }

    fn payload(&mut self) -> Parsed<Option<Type>> {
        if !self.eat('(') {
            return Ok(None);
        }

        let payload = self.rust_type(|parser| parser.at(','))?;
        if self.eat(',') && !self.at(')') {
            let error = Diagnostic::error(self.previous().span, "a token has one payload");
            return Err(error.help("use a tuple, as in `Name((A, B))`"));
        }

        self.expect(')')?;
        Ok(Some(payload))
    }

    /// A type, which runs until `is_end` holds outside its angle brackets.
    pub(super) fn rust_type(&mut self, is_end: fn(&Self) -> bool) -> Parsed<Type> {
        let start = self.position;
        let mut angles = 0_usize;

        let span = self.take_until(|parser| {
            match parser.symbol_ahead(0) {
                Some('<') => angles += 1,
                Some('>') => angles = angles.saturating_sub(1),
                _ => {}
            }
            angles == 0 && (parser.at(';') || parser.position > start && is_end(parser))
        });

        let span = span.ok_or_else(|| self.expected("a type"))?;
        let code = self.code(span)?;
        Ok(Type { code, span })
    }

    fn definition(&mut self) -> Parsed<()> {
        self.advance();
        let name = self.name("a name")?;
        if !is_arrow(self.peek()) {
            return Err(self.expected("`=`"));
        }

        self.advance();
        let (pattern, actions) = self.body(name.span);
        if !actions.is_empty() {
            let error = Diagnostic::error(name.span, "a `let` cannot have an action");
            self.report(error.help("put the action on the rule that uses it"));
        }
        if matches!(name.text.as_str(), "eof" | "until" | "nocase" | "skip") {
            let message = format!("`{}` is a keyword, so no pattern could use it", name.text);
            self.report(Diagnostic::error(name.span, message).help("choose another name"));
        }

        self.rules.lets.push(Let { name, pattern });
        Ok(())
    }

    fn type_choice(&mut self) -> Parsed<()> {
        self.advance();
        if !self
            .word_ahead(0)
            .is_some_and(|name| TYPE_NAMES.contains(&name))
        {
            let error = self.expected("`Error`, `State` or `Source`");
            self.advance();
            return Err(error);
        }

        let name = self.name("a name")?;
        self.expect('=')?;
        let value = self.rust_type(|parser| parser.start().is_some())?;

        self.rules.types.push(TypeChoice { name, value });
        self.end_of_item()
    }

    fn use_of_mode(&mut self) -> Parsed<Member> {
        self.advance();
        let name = self.name("the name of a mode")?;
        if self.at(':') {
            let error = Diagnostic::error(name.span, "here `use` takes the rules of a mode");
            return Err(error.help("import Rust items outside the lexer"));
        }

        self.end_of_item()?;
        Ok(Member::Use(name))
    }

    fn mode(&mut self, top: bool) -> Parsed<()> {
        let keyword = self.advance().span;
        let name = self.name("the name of a mode")?;
        self.expect('{')?;
        let opener = self.previous().span;

        let members = if top {
            self.members(false)
        } else {
            let error = Diagnostic::error(keyword.to(name.span), "a mode cannot hold another");
            self.report(error.help("close the mode before with `}`"));
            self.take_until(|_| false);
            Vec::new()
        };
        if !self.eat('}') {
            self.report(Diagnostic::error(opener, "this `{` has no closing `}`"));
        }

        self.rules.modes.push(Mode { name, members });
        Ok(())
    }
}
