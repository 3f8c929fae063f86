//! Parses what follows `=>`: a change of mode, an error or a callback.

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
            if let Some(change) = self.mode_change()? {
                actions.changes.push(change);
                continue;
            }

            let (what, is_second) = if let Some(message) = self.error_message()? {
                ("`error`", actions.error.replace(message).is_some())
            } else {
                let callback = self.callback()?;
                ("callback", actions.callback.replace(callback).is_some())
            };

            if is_second {
                let message = format!("a rule can have only one {what}");
                return Err(Diagnostic::error(self.since(arrow), message));
            }
        }

        if let (Some(error), Some(_)) = (&actions.error, &actions.callback) {
            let message = "a rule cannot have both `error` and a callback";
            let help = "remove one; a callback can return an `Err` of its own";
            return Err(Diagnostic::error(error.span, message).help(help));
        }
        Ok(actions)
    }

    /// Takes `error "…"`. With no string after it, `error` is the path of a callback.
    fn error_message(&mut self) -> Parsed<Option<Name>> {
        let is_string = |distance| matches!(self.ahead(distance).kind, TokenKind::Literal(_));
        let keyword = self.peek().span;

        if self.word_ahead(0) != Some("error") {
            return Ok(None);
        }
        // In the macro this is a call that makes a callback.
        if self.in_file() && self.symbol_ahead(1) == Some('(') && is_string(2) {
            let error = Diagnostic::error(self.ahead(1).span, "`error` takes no parentheses");
            return Err(error.help(r#"write `=> error "what is wrong"`"#));
        }
        if !is_string(1) {
            return Ok(None);
        }

        self.advance();
        let Name { text, span } = self.string("a message")?;
        if text.trim().is_empty() {
            let error = Diagnostic::error(span, "this message is empty");
            return Err(error.help("say what is wrong with the text that the rule matches"));
        }

        let span = keyword.to(span);
        Ok(Some(Name { text, span }))
    }

    /// Reports an `error` among the actions of the token `name`, and takes it out.
    pub(super) fn refuse_error(&mut self, name: &Name, actions: &mut Actions) {
        let Some(Name { text, span }) = actions.error.take() else {
            return;
        };

        let error = Diagnostic::error(span, "only a `skip` rule can be an error")
            .related(name.span, "this makes a token")
            .help(format!("write `skip pattern => error {text:?};`"))
            .note("with `#[error] Name;` among the rules, such an error comes as that token");
        self.report(error);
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
        if matches!(self.peek().kind, TokenKind::Literal(_)) {
            let error = self.expected("an action or a callback");
            return Err(error.help(r#"for an error with a message, write `=> error "…"`"#));
        }

        let span = if self.in_file() {
            self.path()
        } else {
            self.take_until(Self::at_end_of_expression)
        };

        span.map(|span| self.code(span)).unwrap_or_else(|| {
            let error = self.expected("`push`, `pop`, `goto`, `error` or a callback");
            Err(if self.in_file() {
                error.note("in a file a callback is the path of a function, such as `crate::f`")
            } else {
                error
            })
        })
    }

    /// Whether a callback in the macro ends here. If its `;` was forgotten, it ends where the next
    /// rule starts.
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
