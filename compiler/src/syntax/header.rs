//! Parses the input of the macro: the head of the enum, then its rules or the path to them.

use super::ast::{Header, Name, Rules, Settings};
use super::parser::{Parsed, Parser};
use super::token::TokenKind;
use super::{Code, Conditions, Dialect};
use crate::diagnostic::{Allowances, Diagnostic};
use crate::limits::Limits;

/// What follows the head of the enum.
pub(crate) enum Body {
    /// `{ … }`
    Inline(Box<Rules>),
    /// `from "path";`, with what the enum's attributes say about the file's rules.
    File(Name, Settings),
}

/// `answers` says which of the `cfg` conditions hold, as far as that is known.
pub(crate) fn parse_invocation(text: &str, answers: Vec<bool>) -> Parsed<(Header, Body)> {
    let mut settings = Settings::new(Limits::default());
    let met = Vec::new();
    settings.conditions = Conditions::FromRustc { met, answers };

    let mut parser = Parser::new(text, Dialect::Macro, settings);
    let header = parser.header()?;

    let path = if parser.eat_word("from") {
        Some(parser.string("the path of a file, in quotes")?)
    } else if parser.eat('{') {
        parser.rules.main = parser.members(true);
        parser.expect('}')?;
        None
    } else {
        return Err(parser.expected("`{` and rules, or `from \"file.loom\"`"));
    };

    parser.eat(';');
    if parser.peek().kind != TokenKind::End {
        let error = parser.expected("nothing after the enum");
        return Err(error.help("each lexer needs a `lexer!` of its own"));
    }

    let body = match path {
        Some(path) => Body::File(path, parser.into_settings()?),
        None => Body::Inline(Box::new(parser.rules)),
    };
    Ok((header, body))
}

/// Parses the head of an enum alone, with what its attributes make of `limits`.
pub(crate) fn parse_header(text: &str, limits: Limits) -> Parsed<(Header, Settings)> {
    let mut parser = Parser::new(text, Dialect::File, Settings::new(limits));
    let header = parser.header()?;
    if parser.peek().kind != TokenKind::End {
        return Err(parser.expected("nothing after the name"));
    }

    Ok((header, parser.into_settings()?))
}

impl Parser<'_> {
    fn into_settings(mut self) -> Parsed<Settings> {
        self.rules
            .diagnostics
            .pop()
            .map_or(Ok(self.rules.settings), Err)
    }

    fn header(&mut self) -> Parsed<Header> {
        let attributes = self.attributes()?;
        attributes.refuse_those_of_parts()?;
        self.allow(&attributes, Allowances::EVERYWHERE);

        let visibility = self.visibility()?;
        if !self.eat_word("enum") {
            let error = self.expected("`enum`");
            return Err(error.help("the rules go inside `pub enum Token { … }`"));
        }

        let name = self.name("the name of the enum")?;
        if name.text.starts_with(char::is_numeric) || name.text.contains('-') {
            return Err(Diagnostic::error(name.span, "this is not valid Rust"));
        }

        Ok(Header {
            attributes: attributes.for_rust,
            visibility,
            name: self.code(name.span)?,
            lifetime: self.lifetime()?,
        })
    }

    fn visibility(&mut self) -> Parsed<Option<Code>> {
        let first = self.peek().span;
        if !self.eat_word("pub") {
            return Ok(None);
        }

        if self.eat('(') {
            self.take_until(|_| false);
            self.expect(')')?;
        }
        self.code(self.since(first)).map(Some)
    }

    fn lifetime(&mut self) -> Parsed<Option<Code>> {
        if !self.eat('<') {
            return Ok(None);
        }

        let only_one = "the enum can have one parameter: the lifetime of the source, as in `<'s>`";
        if self.peek().kind != TokenKind::Lifetime {
            return Err(self.expected("a lifetime").note(only_one));
        }

        let span = self.advance().span;
        self.eat(',');
        self.expect('>').map_err(|error| error.note(only_one))?;

        self.code(span).map(Some)
    }
}
