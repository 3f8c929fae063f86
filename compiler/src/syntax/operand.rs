//! Parses the leaves of patterns, and says what to write for those that are not allowed.

use super::ast::{Expr, ExprKind};
use super::parser::{Parsed, Parser};
use super::regex::RegexString;
use super::terminal::Terminal;
use super::token::{Literal, TokenKind};
use super::{class, escape, lookalike, slips};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Diagnostic, Lint};
use crate::source::Span;

/// The characters that never stand for themselves.
const OPERATORS: &str = "*+?|&-/~^$(){}[]\\;…";

impl Parser<'_> {
    pub(super) fn operand(&mut self) -> Parsed<Expr> {
        let token = self.peek();
        let text = self.text_of(token.span);

        let kind = match token.kind {
            _ if self.start().is_some() => return Err(self.missing_pattern()),
            TokenKind::Literal(literal) => self.literal(literal),
            TokenKind::Class => self.class(token.span),
            _ if lookalike::is_epsilon(text) => ExprKind::Terminal(Terminal::Sequence(Vec::new())),
            _ if lookalike::is_empty_set(text) => ExprKind::Terminal(Terminal::Choice(Vec::new())),
            TokenKind::Word if text == "eof" => ExprKind::Eof,
            TokenKind::Word => {
                let name = self.name("a name")?;
                return Ok(Expr::new(ExprKind::Name(name.text), name.span));
            }
            TokenKind::Symbol('^') => ExprKind::LineStart,
            TokenKind::Symbol('$') => ExprKind::LineEnd,
            TokenKind::Symbol(symbol) => self.lone_symbol(symbol)?,
            TokenKind::Arrow => {
                let help = "each rule starts with one name, as in `digits -> digit+`";
                return Err(self.expected("a pattern").help(help));
            }
            _ => return Err(self.missing_pattern()),
        };

        self.advance();
        Ok(Expr::new(kind, token.span))
    }

    fn literal(&mut self, literal: Literal) -> ExprKind {
        let Literal {
            content,
            raw,
            bytes,
        } = literal;

        let terminal = match (raw, bytes) {
            (true, _) => {
                let string = RegexString {
                    span: content,
                    bytes,
                    nesting: self.rules.settings.limits.nesting,
                    owner: self.text_of(self.current_name),
                    gives_advice: true,
                };
                self.regexes.read(self.text, string)
            }
            (false, true) => one_error(escape::bytes(self.text, content).map(Terminal::Bytes)),
            (false, false) => one_error(escape::text(self.text, content).map(Terminal::Text)),
        };

        self.rules.diagnostics.append(&mut self.regexes.warnings);
        if !raw && let Some(regex) = slips::meant_regex(self.text_of(content)) {
            let message = "this looks like a regex, but matches only itself";
            let warning = Diagnostic::warning(Lint::FalseRange, self.peek().span, message);
            let prefix = if bytes { "b" } else { "" };
            self.report(warning.help(format!(
                "only a raw string is a regex, as in `{prefix}{regex}`"
            )));
        }

        self.rules.has_bytes |= bytes || terminal.as_ref().is_ok_and(Terminal::needs_bytes);
        self.terminal(terminal)
    }

    fn class(&mut self, span: Span) -> ExprKind {
        let warnings = &mut self.rules.diagnostics;
        let class = class::read(self.text, span, &mut self.regexes, warnings);

        self.terminal(one_error(class))
    }

    /// A mistake inside a terminal does not stop the rest of the rule from being parsed.
    fn terminal(&mut self, terminal: Result<Terminal, Vec<Diagnostic>>) -> ExprKind {
        match terminal {
            Ok(terminal) => ExprKind::Terminal(terminal),
            Err(errors) => {
                self.rules.diagnostics.extend(errors);
                ExprKind::Invalid
            }
        }
    }

    /// In a file, a character that means nothing else is itself.
    fn lone_symbol(&mut self, symbol: char) -> Parsed<ExprKind> {
        if let Some(error) = self.foreign_form(symbol) {
            return Err(error);
        }
        if !self.in_file() || OPERATORS.contains(symbol) || symbol.is_control() {
            return Err(self.missing_pattern());
        }

        let text = symbol.to_string();
        let mut warning = read_as_itself(self.peek().span, &text);
        if symbol == '.' {
            warning = warning.help("for any one character, write `any`");
        }

        self.report(warning);
        Ok(ExprKind::Terminal(Terminal::Text(text)))
    }

    /// The error for a form of some other notation, which must not be read as lone characters.
    fn foreign_form(&mut self, symbol: char) -> Option<Diagnostic> {
        let span = self.peek().span;
        let before = self.previous().kind;

        let help = match symbol {
            '\\' => {
                let escape = slips::whole_escape(&self.text[span.start..]);
                format!("an escape goes in quotes, as in `{escape}`")
            }
            '[' => "here a class is a regex string, as in `r\"[a-z]\"`".to_owned(),
            '{' => "a name needs no braces; to match a brace, write `\"{\"`".to_owned(),
            '…' => "a range is a class, as in `r\"[a-z]\"`".to_owned(),
            '.' if self.symbol_ahead(1) == Some('.')
                && (matches!(before, TokenKind::Literal(_))
                    || before == TokenKind::Symbol('|') && self.at_elision()) =>
            {
                "a range is a class, as in `r\"[a-z]\"`".to_owned()
            }
            '.' if !self.in_file() => "write `any` for any character, or `\".\"`".to_owned(),
            ',' if self.at_trailing_comma() => "rules are not separated by commas".to_owned(),
            _ => return None,
        };

        Some(self.expected("a pattern").help(help))
    }

    /// Whether the next tokens are the `... |` of `a | b | ... | z`.
    fn at_elision(&self) -> bool {
        self.symbol_ahead(2) == Some('.') && self.symbol_ahead(3) == Some('|')
    }

    fn at_trailing_comma(&self) -> bool {
        let follows_operand = !matches!(
            self.previous().kind,
            TokenKind::Arrow | TokenKind::Symbol('|' | '=' | '(')
        );
        let ends_rule = self.ahead(1).kind == TokenKind::End
            || self.word_ahead(1).is_some() && self.starts_rule(1);

        follows_operand && ends_rule && self.previous().span.end == self.peek().span.start
    }

    fn missing_pattern(&self) -> Diagnostic {
        let previous = self.previous();
        let token = self.peek();

        match token.kind {
            TokenKind::Unclosed(_) => self.expected("a pattern"),
            _ if previous.kind == TokenKind::Symbol('|') && self.at_end_of_sequence() => {
                Diagnostic::error(previous.span, "expected a pattern after `|`")
                    .help("to make a part optional, write `p?`; to match a bar, write `\"|\"`")
            }
            TokenKind::Symbol(symbol) if !symbol.is_control() => {
                let literal = quoted(&symbol.to_string());
                let help = format!("to match this character, write `{literal}`");
                self.expected("a pattern").help(help)
            }
            _ if token.kind == TokenKind::End || self.start().is_some() => {
                let message = format!("expected a pattern after `{}`", self.text_of(previous.span));
                let error = Diagnostic::error(previous.span, message);
                match token.kind {
                    TokenKind::End => error,
                    _ => error.related(token.span, "the next rule starts here"),
                }
            }
            _ => self.expected("a pattern"),
        }
    }
}

/// The warning for a character with no quotes that has been taken as a literal.
pub(crate) fn read_as_itself(span: Span, text: &str) -> Diagnostic {
    let literal = quoted(text);

    Diagnostic::warning(
        Lint::Shorthand,
        span,
        format!("`{text}` is read as the literal `{literal}`"),
    )
    .help(format!("write `{literal}`"))
}

fn one_error(terminal: Parsed<Terminal>) -> Result<Terminal, Vec<Diagnostic>> {
    terminal.map_err(|error| vec![error])
}
