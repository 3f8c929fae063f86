//! The parser's state: its place among the tokens, what starts there, and how it recovers.

use proc_macro2::TokenStream;

use super::ast::{Name, Rules, Settings};
use super::token::{Token, TokenKind};
use super::{Code, Dialect, lookalike, regex, scanner};
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Span;

/// The types that `type Name = …` can choose.
pub(super) const TYPE_NAMES: [&str; 3] = ["Error", "State", "Source"];

/// The words that are operators unless the rules define them as names.
const WEAK_KEYWORDS: [&str; 2] = ["before", "capture"];

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// What the next tokens start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    Attribute,
    Rule,
    Skip,
    Let,
    Type,
    Use,
    Mode,
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    tokens: Vec<Token>,
    /// For each `(`, the index of the token after its `)`; else 0.
    after_parentheses: Vec<usize>,
    /// The weak keywords that these rules have made names of.
    defined_keywords: Vec<&'a str>,
    pub(super) position: usize,
    /// The name of the rule or `let` being parsed.
    pub(super) current_name: Span,
    /// The limits that the caller gave, before any attribute changed them.
    pub(super) given_limits: Limits,
    pub(super) regexes: regex::Reader,
    /// What has been parsed so far.
    pub(super) rules: Rules,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect, settings: Settings) -> Self {
        let tokens = scanner::scan(text, dialect);

        let mut parser = Self {
            text,
            defined_keywords: Vec::new(),
            after_parentheses: match_parentheses(&tokens),
            tokens,
            position: 0,
            current_name: Span::default(),
            given_limits: settings.limits,
            regexes: regex::Reader::default(),
            rules: Rules {
                dialect,
                settings,
                types: Vec::new(),
                lets: Vec::new(),
                rules: Vec::new(),
                main: Vec::new(),
                modes: Vec::new(),
                has_bytes: false,
                diagnostics: Vec::new(),
            },
        };

        parser.find_defined_keywords();
        parser
    }

    /// Looks through all the rules, since a name can be used before it is defined.
    fn find_defined_keywords(&mut self) {
        while self.peek().kind != TokenKind::End {
            if let Some(word) = self.word_ahead(0)
                && WEAK_KEYWORDS.contains(&word)
                && self.starts_rule(0)
                && !self.defined_keywords.contains(&word)
            {
                self.defined_keywords.push(word);
            }

            // Attributes and callbacks are skipped, since a word in Rust code does not define a
            // name for the rules.
            match self.advance().kind {
                TokenKind::Attribute { .. } => self.take_until(|_| false),
                TokenKind::Action if !self.in_file() => self.take_until(|parser| parser.at(';')),
                _ => None,
            };
        }

        self.position = 0;
    }

    /// Whether `word`, one of the weak keywords, is an operator in these rules.
    pub(super) fn is_keyword(&self, word: &str) -> bool {
        !self.defined_keywords.contains(&word)
    }

    pub(super) fn in_file(&self) -> bool {
        self.rules.dialect == Dialect::File
    }

    /// The token `distance` after the next one.
    pub(super) fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    pub(super) fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    pub(super) fn advance(&mut self) -> Token {
        let token = self.peek();
        if token.kind != TokenKind::End {
            self.position += 1;
        }

        token
    }

    pub(super) fn text_of(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The token `distance` ahead, if it is a word.
    pub(super) fn word_ahead(&self, distance: usize) -> Option<&'a str> {
        let token = self.ahead(distance);

        (token.kind == TokenKind::Word).then(|| self.text_of(token.span))
    }

    pub(super) fn symbol_ahead(&self, distance: usize) -> Option<char> {
        match self.ahead(distance).kind {
            TokenKind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub(super) fn at(&self, symbol: char) -> bool {
        self.symbol_ahead(0) == Some(symbol)
    }

    pub(super) fn eat(&mut self, symbol: char) -> bool {
        let found = self.at(symbol);
        self.position += usize::from(found);
        found
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word_ahead(0) == Some(word);
        self.position += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, symbol: char) -> Parsed<()> {
        if !self.eat(symbol) {
            return Err(self.expected(&format!("`{symbol}`")));
        }

        Ok(())
    }

    pub(super) fn name(&mut self, expected: &str) -> Parsed<Name> {
        let word = self.word_ahead(0).ok_or_else(|| self.expected(expected))?;
        let word = word.strip_prefix("r#").unwrap_or(word);

        Ok(Name {
            text: word.chars().map(lookalike::plain).collect(),
            span: self.advance().span,
        })
    }

    /// From the start of `first` to the end of the last token taken.
    pub(super) fn since(&self, first: Span) -> Span {
        first.to(self.previous().span)
    }

    /// The Rust code in `span`.
    pub(super) fn code(&self, span: Span) -> Parsed<Code> {
        let text = self.text_of(span);
        if self.in_file() && text.parse::<TokenStream>().is_err() {
            return Err(Diagnostic::error(span, "this is not valid Rust"));
        }

        Ok(Code {
            text: text.to_owned(),
            span_in_macro: (!self.in_file()).then_some(span),
        })
    }

    /// Takes tokens until `is_end` holds outside any brackets, or an enclosing bracket closes.
    pub(super) fn take_until(&mut self, mut is_end: impl FnMut(&Self) -> bool) -> Option<Span> {
        let (start, first) = (self.position, self.peek().span);
        let mut depth = 0_usize;

        while self.peek().kind != TokenKind::End && (depth > 0 || !is_end(self)) {
            match self.peek().kind {
                TokenKind::Symbol('(' | '[' | '{') | TokenKind::Attribute { .. } => depth += 1,
                TokenKind::Symbol(')' | ']' | '}') if depth == 0 => break,
                TokenKind::Symbol(')' | ']' | '}') => depth -= 1,
                _ => {}
            }
            self.advance();
        }

        (self.position > start).then(|| self.since(first))
    }

    /// What starts here. This is how a rule in a file is known to have ended.
    pub(super) fn start(&self) -> Option<Start> {
        let word = match self.peek().kind {
            TokenKind::Attribute { .. } | TokenKind::DocComment => return Some(Start::Attribute),
            _ => self.word_ahead(0)?,
        };
        if self.starts_rule(0) {
            return Some(Start::Rule);
        }

        match word {
            "skip" => Some(Start::Skip),
            "let" if self.word_ahead(1).is_some() => Some(Start::Let),
            "type" if TYPE_NAMES.contains(&self.word_ahead(1)?) => Some(Start::Type),
            "use" if self.word_ahead(1).is_some() && !self.starts_rule(1) => Some(Start::Use),
            "mode" if self.word_ahead(1).is_some() && !self.starts_rule(1) => Some(Start::Mode),
            _ => None,
        }
    }

    /// Whether the word `distance` ahead is followed by an arrow, perhaps after a payload.
    pub(super) fn starts_rule(&self, distance: usize) -> bool {
        is_arrow(self.after_head(distance))
    }

    /// The token after the word `distance` ahead and any parentheses that follow it.
    pub(super) fn after_head(&self, distance: usize) -> Token {
        let next = self.position + distance + 1;

        self.tokens[self.after_parentheses[next].max(next)]
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.rules.diagnostics.push(diagnostic);
    }

    /// The error for finding the next token where something else should be.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        let found = match token.kind {
            TokenKind::Unclosed(closers) => return self.unclosed(token.span, closers),
            TokenKind::End => "the end of the rules".to_owned(),
            TokenKind::Literal(_) => "a literal".to_owned(),
            TokenKind::Class => "a class".to_owned(),
            TokenKind::DocComment => "a doc comment".to_owned(),
            TokenKind::Attribute { .. } => "an attribute".to_owned(),
            TokenKind::Symbol(c) if c.is_control() => format!("U+{:04X}", u32::from(c)),
            _ => format!("`{}`", self.text_of(token.span)),
        };

        Diagnostic::error(token.span, format!("expected {what}, found {found}"))
    }

    fn unclosed(&self, span: Span, closers: &str) -> Diagnostic {
        let line = self.text_of(span).lines().next().unwrap_or_default();
        let span = Span::new(span.start, span.start + line.len());
        let quote = closers.chars().next().unwrap_or_default();

        match closers {
            "*/" => Diagnostic::error(span, "this comment has no closing `*/`"),
            "]" => Diagnostic::error(span, "this class has no closing `]`")
                .help("to match a bracket, write `\"[\"`"),
            _ if line.starts_with('r') => {
                Diagnostic::error(span, "this regex has no closing quote")
                    .help("a regex that holds a quote is written `r#\"…\"#`")
            }
            _ if !quote.is_ascii() => {
                Diagnostic::error(span, format!("this literal has no closing `{quote}`"))
                    .help("only a curly quote closes a curly one; make both straight")
            }
            _ => Diagnostic::error(span, format!("this literal has no closing `{quote}`"))
                .help("a quote or backslash in a literal needs a backslash before it"),
        }
    }

    /// Reports `error`, and passes over the rest of the item that began at token `start`.
    pub(super) fn recover(&mut self, start: usize, error: Diagnostic) {
        self.report(error);

        // In a file the mistake may be an unbalanced `(` or `[`, so only braces are counted there.
        let brackets = if self.in_file() { "{}" } else { "()[]{}" };
        let failed_at = self.position.max(start + 1);
        let mut depth = 0_usize;

        self.position = start;
        while self.peek().kind != TokenKind::End {
            let may_stop = self.position >= failed_at && (depth == 0 || self.in_file());
            if may_stop && (self.start().is_some() || self.eat(';') || self.at('}') && depth == 0) {
                return;
            }

            match self.advance().kind {
                TokenKind::Attribute { .. } if !self.in_file() => depth += 1,
                TokenKind::Symbol(c @ ('(' | '[' | '{')) if brackets.contains(c) => depth += 1,
                TokenKind::Symbol(c) if brackets.contains(c) => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }
}

pub(super) fn is_arrow(token: Token) -> bool {
    matches!(token.kind, TokenKind::Arrow | TokenKind::Symbol('='))
}

fn match_parentheses(tokens: &[Token]) -> Vec<usize> {
    let mut after = vec![0; tokens.len()];
    let mut open = Vec::new();

    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Symbol('(') => open.push(index),
            TokenKind::Symbol(')') => {
                if let Some(opener) = open.pop() {
                    after[opener] = index + 1;
                }
            }
            _ => {}
        }
    }

    after
}
