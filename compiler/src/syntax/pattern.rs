//! Parses the operators of patterns, a function for each level of precedence.

use super::ast::{Expr, ExprKind, Filter, Prefix};
use super::parser::{Parsed, Parser};
use super::token::TokenKind;
use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, LimitError};
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Expr> {
        self.context(0)
    }

    /// `open` counts the parentheses that enclose this place.
    fn context(&mut self, open: usize) -> Parsed<Expr> {
        let head = self.choice(open)?;
        if !self.eat('/') {
            return Ok(head);
        }

        let tail = self.choice(open)?;
        if self.at('/') {
            let error = Diagnostic::error(self.peek().span, "a rule can have only one `/`");
            return Err(error.help("write a rule for each context; they can share a name"));
        }

        let span = head.span.to(tail.span);
        self.operator(ExprKind::Context(Box::new(head), Box::new(tail)), span)
    }

    fn choice(&mut self, open: usize) -> Parsed<Expr> {
        let mut alternatives = vec![self.filtered(open)?];
        while self.eat('|') {
            alternatives.push(self.filtered(open)?);
        }

        self.list(alternatives, ExprKind::Choice)
    }

    fn filtered(&mut self, open: usize) -> Parsed<Expr> {
        let first = self.sequence(open)?;
        let mut filters = Vec::new();

        loop {
            if self.eat('&') {
                filters.push((Filter::And, self.sequence(open)?));
            } else if self.eat('-') {
                filters.push((Filter::Minus, self.sequence(open)?));
            } else if filters.is_empty() {
                return Ok(first);
            } else {
                let span = self.since(first.span);
                return self.operator(ExprKind::Filtered(Box::new(first), filters), span);
            }
        }
    }

    fn sequence(&mut self, open: usize) -> Parsed<Expr> {
        let mut parts = vec![self.prefixed(open)?];
        while !self.at_end_of_sequence() {
            parts.push(self.prefixed(open)?);
        }

        self.list(parts, ExprKind::Sequence)
    }

    pub(super) fn at_end_of_sequence(&self) -> bool {
        match self.peek().kind {
            TokenKind::End | TokenKind::Action => true,
            TokenKind::Symbol(',') => !self.in_file(),
            TokenKind::Symbol(symbol) => matches!(symbol, '|' | '&' | '-' | '/' | ')' | '}' | ';'),
            _ => self.start().is_some(),
        }
    }

    fn prefixed(&mut self, open: usize) -> Parsed<Expr> {
        let mut prefixes = Vec::new();
        while let Some(prefix) = self.prefix() {
            prefixes.push((prefix, self.advance().span));
        }

        let mut expr = if self.at('(') {
            self.group(open + 1)?
        } else {
            self.operand()?
        };
        while let Some((min, max)) = self.repetition()? {
            let span = self.since(expr.span);
            expr = self.operator(ExprKind::Repeat(Box::new(expr), min, max), span)?;
        }

        for (prefix, first) in prefixes.into_iter().rev() {
            expr = self.operator(ExprKind::Prefix(prefix, Box::new(expr)), self.since(first))?;
        }
        Ok(expr)
    }

    fn prefix(&self) -> Option<Prefix> {
        match self.word_ahead(0) {
            Some("until") if !self.starts_rule(0) => Some(Prefix::Until),
            Some("nocase") if !self.starts_rule(0) => Some(Prefix::Nocase),
            _ => self.at('~').then_some(Prefix::Not),
        }
    }

    fn group(&mut self, open: usize) -> Parsed<Expr> {
        let opener = self.advance().span;
        self.allow_nesting(open, opener)?;
        self.refuse_regex_group(opener)?;

        let mut inner = self.context(open)?;
        if !self.eat(')') {
            let error = Diagnostic::error(opener, "this `(` has no closing `)`");
            return Err(error.help("to match a parenthesis, write `\"(\"`"));
        }

        inner.span = self.since(opener);
        Ok(inner)
    }

    fn refuse_regex_group(&self, opener: Span) -> Parsed<()> {
        if !self.at('?') {
            return Ok(());
        }

        Err(
            Diagnostic::error(opener.to(self.peek().span), "`(?` is not part of a pattern").help(
                "write `(p)` to group, `nocase p` for either case, and `p / q` to look ahead",
            ),
        )
    }

    /// Takes a postfix operator, giving the fewest and the most times that it repeats.
    fn repetition(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        let bounds = match self.symbol_ahead(0) {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') => self.counts()?,
            _ => return Ok(None),
        };

        let operator = self.advance().span;
        if self.at('?') {
            let span = operator.to(self.peek().span);
            return Err(Diagnostic::error(span, "a lexer has no lazy repetition")
                .help("to stop at the first `q`, write `until q`, as in `\"/*\" until \"*/\"`")
                .help("to make a repetition optional, put it in parentheses, as in `(p+)?`"));
        }

        Ok(Some(bounds))
    }

    /// Takes `{2}`, `{2,}` or `{2,5}`, all but its `}`.
    fn counts(&mut self) -> Parsed<(u32, Option<u32>)> {
        let opener = self.advance().span;
        let forms = "repetitions are `p{2}`, `p{2,}` and `p{2,5}`; a name needs no braces";

        let min = self.number().map_err(|error| error.help(forms))?;
        let max = match (self.eat(','), self.at('}')) {
            (false, _) => Some(min),
            (true, true) => None,
            (true, false) => Some(self.number()?),
        };
        if !self.at('}') {
            return Err(self.expected("`}`").help(forms));
        }

        match max {
            Some(max) if max < min => Err(Diagnostic::error(
                opener.to(self.peek().span),
                "the counts of this repetition are in the wrong order",
            )
            .help(format!("write `{{{max},{min}}}`"))),
            _ => Ok((min, max)),
        }
    }

    pub(super) fn number(&mut self) -> Parsed<u32> {
        let digits = self.word_ahead(0).unwrap_or_default().replace('_', "");
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a number"));
        }

        let span = self.advance().span;
        let too_large =
            |_| Diagnostic::error(span, format!("a number can be {} at most", u32::MAX));
        digits.parse().map_err(too_large)
    }

    /// Joins one or more `operands` with an operator that one operand does not need.
    fn list(&self, mut operands: Vec<Expr>, kind: fn(Vec<Expr>) -> ExprKind) -> Parsed<Expr> {
        if operands.len() == 1 {
            return Ok(operands.remove(0));
        }

        let span = self.since(operands[0].span);
        self.operator(kind(operands), span)
    }

    fn operator(&self, kind: ExprKind, span: Span) -> Parsed<Expr> {
        let expr = Expr::new(kind, span);
        self.allow_nesting(expr.depth, self.previous().span)?;

        Ok(expr)
    }

    fn allow_nesting(&self, depth: usize, span: Span) -> Parsed<()> {
        let allowed = self.rules.settings.limits.nesting;
        if depth <= allowed {
            return Ok(());
        }

        let cause = LimitError::new(Limit::Nesting, allowed);
        Err(Diagnostic::over_limit(
            span,
            self.text_of(self.current_name),
            &cause,
        ))
    }
}
