//! Splits the text of rules into tokens.
//!
//! Scanning never fails. Rust code passes through here too, so what is wrong in a pattern is left
//! for the parser to say.

use super::Dialect;
use super::lookalike::{self, closing_quotes, is_blank};
use super::token::{Literal, Token, TokenKind};
use crate::source::Span;

/// The tokens of `text`, the last of which is [`TokenKind::End`].
pub(super) fn scan(text: &str, dialect: Dialect) -> Vec<Token> {
    let mut scanner = Scanner {
        text,
        offset: 0,
        in_file: dialect == Dialect::File,
        tokens: Vec::new(),
    };

    while let Some(first) = scanner.peek() {
        let start = scanner.offset;
        if let Some(kind) = scanner.token(first) {
            let span = Span::new(start, scanner.offset);
            scanner.tokens.push(Token { kind, span });
        }
    }

    let end = scanner.tokens.last().map_or(0, |last| last.span.end);
    scanner.tokens.push(Token {
        kind: TokenKind::End,
        span: Span::new(end, end),
    });
    scanner.tokens
}

struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    in_file: bool,
    tokens: Vec<Token>,
}

impl<'a> Scanner<'a> {
    /// Passes over one token, or over something blank.
    fn token(&mut self, first: char) -> Option<TokenKind> {
        if is_blank(first) || self.at_bullet(first) {
            self.offset += first.len_utf8();
            return None;
        }
        if let Some(kind) = self.quoted() {
            return Some(kind);
        }
        if is_word_char(first) {
            return Some(self.word());
        }

        match first {
            '#' => self.hash(),
            '/' if self.in_file && self.rest().starts_with("//") => self.line_comment(),
            '/' if self.in_file && self.rest().starts_with("/*") => self.block_comment(),
            '[' if self.in_file => Some(self.class()),
            _ => Some(self.operator(first)),
        }
    }

    fn at_bullet(&self, first: char) -> bool {
        let after_last_token = self.tokens.last().map(|last| last.span.end);

        lookalike::is_bullet(first)
            && after_last_token.is_none_or(|end| self.text[end..self.offset].contains('\n'))
    }

    fn word(&mut self) -> TokenKind {
        if !self.in_file {
            self.eat("r#");
        }

        loop {
            self.eat_while(is_word_char);

            let mut ahead = self.rest().chars();
            match ahead.next() {
                Some(dash)
                    if self.in_file
                        && lookalike::plain(dash) == '-'
                        && ahead.next().is_some_and(is_word_char) =>
                {
                    self.offset += dash.len_utf8();
                }
                _ => return TokenKind::Word,
            }
        }
    }

    fn operator(&mut self, first: char) -> TokenKind {
        if self.eat("::=") {
            return TokenKind::Arrow;
        }

        self.offset += first.len_utf8();
        match lookalike::plain(first) {
            '-' if self.eat(">") || self.in_file && self.eat("->") => TokenKind::Arrow,
            '=' if self.eat(">") => TokenKind::Action,
            '⇒' => TokenKind::Action,
            c if lookalike::is_arrow(c) => TokenKind::Arrow,
            c => TokenKind::Symbol(c),
        }
    }

    /// Passes over the start of an attribute, or else a comment.
    fn hash(&mut self) -> Option<TokenKind> {
        if !self.in_file {
            self.eat("#");
            let inner = self.eat(" !") || self.eat("!");
            let opens = self.eat(" [") || self.eat("[");

            return Some(if opens {
                TokenKind::Attribute { inner }
            } else {
                TokenKind::Symbol('#')
            });
        }

        for (opener, inner) in [("#[", false), ("#![", true)] {
            if self.rest().strip_prefix(opener).is_some_and(is_attribute) {
                self.eat(opener);
                return Some(TokenKind::Attribute { inner });
            }
        }

        self.eat_line();
        None
    }

    fn line_comment(&mut self) -> Option<TokenKind> {
        let is_doc = self.rest().starts_with("///") && !self.rest().starts_with("////");
        self.eat_line();

        is_doc.then_some(TokenKind::DocComment)
    }

    fn block_comment(&mut self) -> Option<TokenKind> {
        let mut depth = 0;

        while let Some(c) = self.peek() {
            if self.eat("/*") {
                depth += 1;
            } else if !self.eat("*/") {
                self.offset += c.len_utf8();
            } else if depth > 1 {
                depth -= 1;
            } else {
                return None;
            }
        }

        Some(TokenKind::Unclosed("*/"))
    }

    fn class(&mut self) -> TokenKind {
        self.eat("[");
        self.eat("^");
        self.eat("]");

        while let Some(c) = self.peek().filter(|&c| c != '\n') {
            if let Some(name) = posix_class(self.rest()) {
                self.eat(name);
            } else if self.eat("]") {
                return TokenKind::Class;
            } else if !(self.eat("\\]") || self.eat("\\[") || self.eat("\\\\")) {
                self.offset += c.len_utf8();
            }
        }

        TokenKind::Unclosed("]")
    }

    /// Passes over a literal with its prefix, or a lifetime, if one starts here.
    fn quoted(&mut self) -> Option<TokenKind> {
        let rest = self.rest();
        let (prefix, raw, bytes) = match rest.as_bytes() {
            [b'b', b'r', ..] => (2, true, true),
            [b'c', b'r', ..] if !self.in_file => (2, true, false),
            [b'r', ..] => (1, true, false),
            [b'b', ..] => (1, false, true),
            _ => (0, false, false),
        };

        let is_hash = |&byte: &u8| raw && byte == b'#';
        let hashes = rest[prefix..].bytes().take_while(is_hash).count();
        let quote = rest[prefix + hashes..].chars().next()?;
        let closers = closing_quotes(quote)?;
        self.offset += prefix + hashes + quote.len_utf8();

        if prefix == 0 && quote == '\'' && self.at_lifetime() {
            self.eat_while(is_word_char);
            return Some(TokenKind::Lifetime);
        }

        let hashes = &rest[prefix..prefix + hashes];
        Some(match self.content(closers, raw, hashes) {
            Some(content) => TokenKind::Literal(Literal {
                content,
                raw,
                bytes,
            }),
            None => TokenKind::Unclosed(closers),
        })
    }

    /// Whether the quote just passed starts a lifetime.
    fn at_lifetime(&self) -> bool {
        let after_name = self.rest().trim_start_matches(is_word_char);
        let name = &self.rest()[..self.rest().len() - after_name.len()];
        if name.is_empty() || after_name.starts_with('\'') {
            return false;
        }

        // In a file `'a b'` is a literal, so a lifetime is known by what stands before it.
        let before = &self.text[..self.offset - 1];
        let is_usual = matches!(name, "s" | "static" | "_");

        !self.in_file
            || before.ends_with(['&', '<'])
            || is_usual && before.trim_end().ends_with(['&', '<', ',', '+'])
    }

    /// Passes over the content of a literal and its closing quote.
    fn content(&mut self, closers: &str, raw: bool, hashes: &str) -> Option<Span> {
        let start = self.offset;

        while let Some(c) = self.peek() {
            // A literal may span lines, but one that runs into the next rule must lack its closing
            // quote.
            if c == '\n' && self.in_file && looks_like_rule(&self.rest()[1..]) {
                break;
            }

            let end = self.offset;
            self.offset += c.len_utf8();
            if closers.contains(c) && self.eat(hashes) {
                return Some(Span::new(start, end));
            }
            if c == '\\' && !raw {
                self.offset += self.peek().map_or(0, char::len_utf8);
            }
        }

        None
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.offset += expected.len();
        }

        found
    }

    fn eat_while(&mut self, wanted: fn(char) -> bool) {
        self.offset = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    fn eat_line(&mut self) {
        self.eat_while(|c| c != '\n');
    }
}

fn is_word_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }

    !is_blank(c) && (c.is_alphanumeric() || regex_syntax::is_word_character(c))
}

/// Whether what follows `#[` reads as an attribute, as the comment `#[a-z] is …` does not.
fn is_attribute(text: &str) -> bool {
    let text = text.trim_start_matches(is_blank);
    let after_name = text.trim_start_matches(is_word_char);

    text.starts_with(char::is_alphabetic)
        && after_name
            .trim_start_matches(is_blank)
            .starts_with([']', '(', '=', ':'])
}

/// The `[:name:]` that `text` starts with.
pub(super) fn posix_class(text: &str) -> Option<&str> {
    let name = text.strip_prefix("[:")?;
    let after_name = name.trim_start_matches(|c: char| c.is_ascii_lowercase());
    let rest = after_name.strip_prefix(":]")?;

    Some(&text[..text.len() - rest.len()])
}

/// Whether the line that `text` starts with opens as a rule does.
fn looks_like_rule(text: &str) -> bool {
    let line = text.lines().next().unwrap_or_default().trim_start();
    let name = line.split(|c| !is_word_char(c) && c != '-').next();
    let name = name.unwrap_or_default().trim_end_matches('-');

    let mut rest = line[name.len()..].trim_start();
    if rest.starts_with('(') {
        rest = rest.split_once(')').map_or("", |(_, after)| after.trim());
    }

    let has_arrow = ["->", "→", "::=", "= "].iter().any(|a| rest.starts_with(a));
    matches!(name, "skip" | "let" | "mode") || (!name.is_empty() && has_arrow)
}
