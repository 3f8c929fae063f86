//! Parsing a textbook regex. Repeats bind most tightly, then joining, then union.

use super::tokens::{Token, tokens};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, LimitError, Limits};
use crate::pattern::{CharSet, Node, Pattern};
use crate::source::Span;
use crate::workbench::Symbols;

pub(in crate::workbench::regex) struct Parsed {
    pub(in crate::workbench::regex) pattern: Pattern,
    /// The symbols that the regex names itself, with the names of the alphabet and its own.
    pub(in crate::workbench::regex) letters: Symbols,
    pub(in crate::workbench::regex) uses_alphabet: bool,
}

pub(in crate::workbench::regex) fn parse(
    text: &str,
    alphabet: &Symbols,
    limits: &Limits,
) -> Result<Parsed, Diagnostic> {
    let mut letters = Symbols {
        columns: Vec::new(),
        names: alphabet.names.clone(),
    };
    let tokens = with_ranges(tokens(text, &mut letters)?, &mut letters)?;

    let mut parser = Parser {
        rest: &tokens,
        previous: None,
        any_symbol: Pattern::set(alphabet.chars().union(&letters.chars())),
        depth: 0,
        deepest: limits.nesting.min(Limits::DEEPEST_NESTING),
    };

    let pattern = parser.union()?;
    if let Some((_, span)) = parser.rest.first() {
        return Err(Diagnostic::error(*span, "this has no opening bracket"));
    }

    Ok(Parsed {
        pattern,
        letters,
        uses_alphabet: tokens.iter().any(|(token, _)| *token == Token::Alphabet),
    })
}

type Spanned = (Token, Span);

/// Makes one token of each range, such as `0..9` or `a,…,z`.
fn with_ranges(tokens: Vec<Spanned>, letters: &mut Symbols) -> Result<Vec<Spanned>, Diagnostic> {
    let mut merged: Vec<Spanned> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();

    while let Some((token, span)) = tokens.next() {
        if token != Token::Ellipsis {
            merged.push((token, span));
            continue;
        }

        merged.pop_if(|(token, _)| *token == Token::Comma);
        tokens.next_if(|(token, _)| *token == Token::Comma);
        let end = |found: Option<Spanned>| match found? {
            (Token::Symbol(chars), _) if letters.names.name(chars.first()?).is_none() => {
                chars.first()
            }
            _ => None,
        };
        let (first, last) = (end(merged.pop()), end(tokens.next()));

        let is_whole = |token: Option<&Spanned>| {
            matches!(
                token,
                Some((Token::Comma | Token::Open('}') | Token::Close('}'), _))
            )
        };
        let ends = first.zip(last).filter(|(first, last)| {
            first < last && is_whole(merged.last()) && is_whole(tokens.peek())
        });
        let unclear = || {
            Diagnostic::error(
                span,
                "a range goes from one character to a later one, as in `{0..9}`",
            )
        };

        let (first, last) = ends.ok_or_else(unclear)?;
        letters.columns.push(CharSet::range(first, last));
        merged.push((Token::Symbol(CharSet::range(first, last)), span));
    }

    Ok(merged)
}

struct Parser<'a> {
    rest: &'a [Spanned],
    previous: Option<&'a Spanned>,
    /// What `Σ` stands for.
    any_symbol: Pattern,
    depth: usize,
    deepest: usize,
}

impl<'a> Parser<'a> {
    fn next_if(&mut self, is_wanted: impl Fn(&Token) -> bool) -> Option<&'a Spanned> {
        let (first, rest) = self
            .rest
            .split_first()
            .filter(|(first, _)| is_wanted(&first.0))?;
        (self.previous, self.rest) = (Some(first), rest);
        Some(first)
    }

    /// The members of a set are alternatives too, so a comma is read like a union.
    fn union(&mut self) -> Result<Pattern, Diagnostic> {
        let mut alternatives = vec![self.sequence()?];
        while self
            .next_if(|token| matches!(token, Token::Union | Token::Comma))
            .is_some()
        {
            alternatives.push(self.sequence()?);
        }

        Ok(Pattern::choice(alternatives))
    }

    fn sequence(&mut self) -> Result<Pattern, Diagnostic> {
        let mut parts = vec![self.repeated()?];
        while self.next_if(|token| *token == Token::Join).is_some()
            || self
                .rest
                .first()
                .is_some_and(|(token, _)| starts_operand(token))
        {
            parts.push(self.repeated()?);
        }

        Ok(Pattern::concat(parts))
    }

    fn repeated(&mut self) -> Result<Pattern, Diagnostic> {
        let mut pattern = self.operand()?;

        let mut depth = self.depth;
        while let Some(&(Token::Repeat(min, max), span)) =
            self.next_if(|token| matches!(token, Token::Repeat(..)))
        {
            depth += usize::from(matches!(pattern.node(), Node::Repeat { .. }));
            self.check_depth(depth, span)?;
            pattern = Pattern::repeat(pattern, min, max);
        }

        Ok(pattern)
    }

    fn operand(&mut self) -> Result<Pattern, Diagnostic> {
        match self.next_if(starts_operand) {
            Some((Token::Symbol(chars), _)) => Ok(Pattern::set(chars.clone())),
            Some((Token::Epsilon, _)) => Ok(Pattern::epsilon()),
            Some((Token::Alphabet, _)) => Ok(self.any_symbol.clone()),
            Some(&(Token::Open(close), span)) => self.group(close, span),
            Some(_) => Ok(Pattern::nothing()),
            None => Err(self.missing_operand()),
        }
    }

    fn group(&mut self, close: char, span: Span) -> Result<Pattern, Diagnostic> {
        let is_close = |token: &Token| *token == Token::Close(close);
        if self.next_if(is_close).is_some() {
            return Ok(if close == '}' {
                Pattern::nothing()
            } else {
                Pattern::epsilon()
            });
        }

        self.depth += 1;
        self.check_depth(self.depth, span)?;
        let pattern = self.union()?;
        self.depth -= 1;

        match self.next_if(is_close) {
            Some(_) => Ok(pattern),
            None => Err(Diagnostic::error(
                span,
                format!("this has no closing `{close}`"),
            )),
        }
    }

    fn check_depth(&self, depth: usize, span: Span) -> Result<(), Diagnostic> {
        if depth <= self.deepest {
            return Ok(());
        }

        let cause = LimitError::new(Limit::Nesting, self.deepest);
        Err(Diagnostic::error(span, cause.to_string())
            .help("raise the limit with `--max-nesting N`"))
    }

    fn missing_operand(&self) -> Diagnostic {
        match (self.previous, self.rest.first()) {
            (Some(&(Token::Union, span)), _) => Diagnostic::error(
                span,
                "this union has nothing on its right; one or more is `^+`, and the empty word is `ε`",
            ),
            (_, Some(&(_, span))) => {
                Diagnostic::error(span, "a symbol or a group must come before this")
            }
            (Some(&(_, span)), None) => {
                Diagnostic::error(span, "a symbol or a group must come after this")
            }
            (None, None) => Diagnostic::unplaced("the regex is empty; the empty word is `ε`"),
        }
    }
}

fn starts_operand(token: &Token) -> bool {
    matches!(
        token,
        Token::Symbol(_) | Token::Epsilon | Token::Nothing | Token::Alphabet | Token::Open(_)
    )
}
