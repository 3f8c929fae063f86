//! Parses a list of items, and those that are not rules: `let`, `type`, `use` and `mode`.

use super::Dialect;
use super::ast::{Let, Member, Mode, Name, Rules, Settings, Type, TypeChoice};
use super::parser::{Parsed, Parser, Start, TYPE_NAMES, is_arrow};
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;

pub(crate) fn parse_file(text: &str, settings: Settings) -> Rules {
    let mut parser = Parser::new(text, Dialect::File, settings);
    parser.rules.main = parser.members(true);

    while parser.at('}') {
        let span = parser.advance().span;

        // Recovery from an error may have skipped the `{` that this brace closes, so it is not
        // reported after one.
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

        if let Some(role) = attributes
            .role
            .as_ref()
            .filter(|_| !top && start == Start::Rule)
        {
            self.report(role_in_mode(role));
        }

        let parse = |parser: &mut Self| match start {
            Start::Rule | Start::Attribute => parser.token_rule(&attributes),
            Start::Skip => Ok(parser.skip_rule()),
            Start::Let => parser.definition().map(|()| None),
            Start::Type => parser.type_choice().map(|()| None),
            Start::Use => parser.use_of_mode().map(Some),
            Start::Mode => parser.mode(top).map(|()| None),
        };
        let member = if attributes.is_off {
            self.discarding(parse).map(|_| None)
        } else {
            parse(self)
        };
        self.allow(&attributes, self.since(first));
        member
    }

    pub(super) fn end_of_item(&mut self) -> Parsed<()> {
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

/// The error for `#[error]` or `#[end]` in a mode, where it would seem to be for that mode alone.
fn role_in_mode(role: &Name) -> Diagnostic {
    let message = format!("an `#[{}]` rule is for all the modes", role.text);
    let pattern = match role.text.as_str() {
        "end" => "eof",
        _ => "any",
    };

    Diagnostic::error(role.span, message).help(format!(
        "move it out; for this mode alone, make `Name -> {pattern};` its last rule"
    ))
}
