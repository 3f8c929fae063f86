//! Parses one rule: its name and payload, then its pattern and actions.

use super::ast::{Actions, BUILT_IN, Expr, ExprKind, Let, Member, Name, Rule, Trigger, Type};
use super::attribute::Attributes;
use super::parser::{Parsed, Parser, is_arrow};
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn token_rule(&mut self, attributes: &Attributes) -> Parsed<Option<Member>> {
        if self.at('<') && self.symbol_ahead(2) == Some('>') {
            return Err(self
                .expected("a rule")
                .help("write names without `<` and `>`"));
        }

        if matches!(self.peek().kind, TokenKind::Literal(_)) {
            let help = r#"the name comes first, as in `If -> "if";`"#;
            return Err(self.expected("a rule").help(help));
        }

        let name = self.name("a rule")?;
        let (payload, fields) = self.payload()?;

        let is_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
        if !self.in_file() && self.at('=') && self.word_ahead(1).is_some_and(is_number) {
            let help = "to number a variant, put `#[discriminant = 1]` before its rule";
            return Err(self.expected("`->`").help(help));
        }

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
                fields,
                label: attributes.label.clone(),
                discriminant: attributes.discriminant.clone(),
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

        let mut actions = self.actions()?;
        if !std::mem::take(&mut actions.changes).is_empty() {
            let error = Diagnostic::error(
                name.span,
                "a rule with no pattern cannot have a mode action",
            );
            self.report(
                error.help("give it a callback that calls `set_mode`, `push_mode` or `pop_mode`"),
            );
        }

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

    pub(super) fn skip_rule(&mut self) -> Option<Member> {
        let span = self.advance().span;
        let (pattern, actions) = self.body(span);

        self.add(Rule {
            name: None,
            span,
            payload: None,
            fields: Vec::new(),
            label: None,
            discriminant: None,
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

    /// Parses a pattern and its actions. If they have a mistake the name is still defined, so that
    /// its uses give no further errors.
    pub(super) fn body(&mut self, name: Span) -> (Expr, Actions) {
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

    /// The list of types after a name, as a whole and one by one.
    fn payload(&mut self) -> Parsed<(Option<Type>, Vec<Type>)> {
        if !self.eat('(') {
            return Ok((None, Vec::new()));
        }

        let mut fields = vec![self.rust_type(|parser| parser.at(','))?];
        while self.eat(',') && !self.at(')') {
            fields.push(self.rust_type(|parser| parser.at(','))?);
        }
        self.expect(')')?;

        let span = fields[0].span.to(fields[fields.len() - 1].span);
        let code = self.code(span)?;
        Ok((Some(Type { code, span }), fields))
    }
}
