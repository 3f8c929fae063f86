//! Parses what follows `=>`: a change of mode or a callback.

use super::Code;
use super::ast::{Actions, ModeChange, Name};
use super::parser::{Parsed, Parser};
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn actions(&mut self) -> Parsed<Actions> {
        let mut actions = Actions::default();

        while self.peek().kind == TokenKind::Action {
            let arrow = self.advance().span;
            let (what, is_second) = match self.mode_change()? {
                Some(change) => ("mode action", actions.change.replace(change).is_some()),
                None => {
                    let callback = self.callback()?;
                    ("callback", actions.callback.replace(callback).is_some())
                }
            };

            if is_second {
                let message = format!("a rule can have only one {what}");
                return Err(Diagnostic::error(self.since(arrow), message));
            }
        }

        Ok(actions)
    }

    fn mode_change(&mut self) -> Parsed<Option<ModeChange<Name>>> {
        // Any other symbol makes the word the start of a callback, such as `push::item`.
        if self.symbol_ahead(1).is_some_and(|c| !";},(".contains(c)) {
            return Ok(None);
        }

        let change = match self.word_ahead(0) {
            Some("pop") => |_| ModeChange::Pop,
            Some("push") => ModeChange::Push,
            Some("goto") => ModeChange::Goto,
            _ => return Ok(None),
        };

        let action = self.name("an action")?;
        if action.text == "pop" {
            return Ok(Some(change(action)));
        }
        if self.word_ahead(0).is_none() || self.starts_rule(0) {
            let message = format!("`{}` needs the name of a mode", action.text);
            let help = format!("write `{} Name`", action.text);
            return Err(Diagnostic::error(action.span, message).help(help));
        }

        Ok(Some(change(self.name("the name of a mode")?)))
    }

    fn callback(&mut self) -> Parsed<Code> {
        let span = if self.in_file() {
            self.path()
        } else {
            self.take_until(Self::at_end_of_expression)
        };

        span.map(|span| self.code(span)).unwrap_or_else(|| {
            let error = self.expected("`push`, `pop`, `goto` or a callback");
            Err(if self.in_file() {
                error.note("in a file a callback is the path of a function, such as `crate::f`")
            } else {
                error
            })
        })
    }

    /// Whether a callback in the macro ends here, as it does at the next rule if `;` was forgotten.
    fn at_end_of_expression(&self) -> bool {
        // In Rust an arrow follows a word only in the type of a function.
        let starts_rule = self.word_ahead(0).is_some_and(|word| word != "fn")
            && self.after_head(0).kind == TokenKind::Arrow;

        starts_rule || self.at(';') || self.peek().kind == TokenKind::Action
    }

    /// Takes a path such as `crate::number::<u8>`.
    fn path(&mut self) -> Option<Span> {
        let first = self.peek().span;
        self.eat_path_separator();

        loop {
            if self.at('<') {
                self.rust_type(|parser| parser.at('>')).ok()?;
                self.eat('>').then_some(())?;
            } else {
                let word = self.word_ahead(0).filter(|_| !self.starts_rule(0))?;
                (!word.contains('-') && !word.starts_with(char::is_numeric)).then_some(())?;
                self.advance();
            }

            if !self.eat_path_separator() {
                return Some(self.since(first));
            }
        }
    }

    fn eat_path_separator(&mut self) -> bool {
        self.symbol_ahead(1) == Some(':') && self.eat(':') && self.eat(':')
    }
}
