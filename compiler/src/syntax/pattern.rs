//! Parses the operators of patterns.
//!
//! Open parentheses are kept on an explicit stack. With recursive descent, an unoptimised build
//! would overflow the call stack before it reached the limit on nesting.

use std::mem::take;

use super::ast::{Expr, ExprKind, Filter, Prefix};
use super::parser::{Parsed, Parser};
use super::terminal::Terminal;
use super::token::TokenKind;
use crate::diagnostic::{Diagnostic, Lint};
use crate::limits::{Limit, LimitError};
use crate::source::Span;

/// The operands read so far within one pair of parentheses, from the loosest operator inward.
#[derive(Default)]
struct Group {
    /// What came before `/`.
    head: Option<Expr>,
    alternatives: Vec<Expr>,
    /// The sequences of the present alternative, and the `&` or `-` after each.
    sequences: Vec<Expr>,
    filters: Vec<Filter>,
    /// The parts of the present sequence.
    parts: Vec<Expr>,
}

type Prefixes = Vec<(Prefix, Span)>;

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Expr> {
        // For each open `(`: the group around it, the prefixes before it, and its place.
        let mut open: Vec<(Group, Prefixes, Span)> = Vec::new();
        let mut group = Group::default();

        loop {
            let mut prefixes = self.prefixes();
            if self.at('(') {
                let opener = self.advance().span;
                self.allow_nesting(open.len() + 1, opener)?;
                self.refuse_regex_group(opener)?;
                open.push((take(&mut group), prefixes, opener));
                continue;
            }

            let mut operand = self.operand()?;
            loop {
                group.parts.push(self.unary(prefixes, operand)?);
                let Some(whole) = self.binary(&mut group)? else {
                    break;
                };
                let Some((outer, outer_prefixes, opener)) = open.pop() else {
                    return Ok(whole);
                };

                operand = self.close(whole, opener)?;
                (group, prefixes) = (outer, outer_prefixes);
            }
        }
    }

    /// Takes the operator after an operand of `group`. If there is none, gives the whole group.
    fn binary(&mut self, group: &mut Group) -> Parsed<Option<Expr>> {
        if !self.at_end_of_sequence() {
            return Ok(None);
        }

        let sequence = self.list(take(&mut group.parts), ExprKind::Sequence)?;
        group.sequences.push(sequence);
        for (symbol, filter) in [('&', Filter::And), ('-', Filter::Minus)] {
            if self.eat(symbol) {
                group.filters.push(filter);
                return Ok(None);
            }
        }

        let alternative = self.filtered(take(&mut group.sequences), take(&mut group.filters))?;
        group.alternatives.push(alternative);
        if self.eat('|') {
            return Ok(None);
        }

        let choice = self.list(take(&mut group.alternatives), ExprKind::Choice)?;
        match (group.head.take(), self.eat('/')) {
            (None, false) => Ok(Some(choice)),
            (None, true) => {
                group.head = Some(choice);
                Ok(None)
            }
            (Some(head), false) => {
                let span = head.span.to(choice.span);
                let context = ExprKind::Context(Box::new(head), Box::new(choice));
                self.operator(context, span).map(Some)
            }
            (Some(_), true) => {
                let error = Diagnostic::error(self.previous().span, "a rule can have only one `/`");
                Err(error.help("write a rule for each context; they can share a name"))
            }
        }
    }

    /// Joins `sequences` with the `filters` that stood between them.
    fn filtered(&mut self, mut sequences: Vec<Expr>, filters: Vec<Filter>) -> Parsed<Expr> {
        let first = sequences.remove(0);
        match filters.first() {
            None => return Ok(first),
            Some(Filter::Minus) => self
                .rules
                .diagnostics
                .extend(range_warning(&first, &sequences[0])),
            Some(Filter::And) => {}
        }

        let span = self.since(first.span);
        let filters = filters.into_iter().zip(sequences).collect();
        self.operator(ExprKind::Filtered(Box::new(first), filters), span)
    }

    pub(super) fn at_end_of_sequence(&self) -> bool {
        match self.peek().kind {
            TokenKind::End | TokenKind::Action => true,
            TokenKind::Symbol(',') => !self.in_file(),
            TokenKind::Symbol(symbol) => matches!(symbol, '|' | '&' | '-' | '/' | ')' | '}' | ';'),
            _ => self.start().is_some(),
        }
    }

    fn prefixes(&mut self) -> Prefixes {
        let mut prefixes = Vec::new();
        while let Some(prefix) = self.prefix() {
            prefixes.push((prefix, self.advance().span));
        }

        prefixes
    }

    /// Applies to `expr` the postfix operators that follow, and then the `prefixes`.
    fn unary(&mut self, prefixes: Prefixes, mut expr: Expr) -> Parsed<Expr> {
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
            Some("before") if self.is_keyword("before") => Some(Prefix::Before),
            Some("capture") if self.is_keyword("capture") => Some(Prefix::Capture),
            _ => self.at('~').then_some(Prefix::Not),
        }
    }

    fn close(&mut self, mut inner: Expr, opener: Span) -> Parsed<Expr> {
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
                r#"write `(p)` to group, `nocase p` for either case, and `p r"(?=x)"` to look ahead"#,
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

    /// Joins `operands` with an operator. A single operand is returned as it is.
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

/// The warning for `'a'-'z'`, which in other notations is a range.
fn range_warning(left: &Expr, right: &Expr) -> Option<Diagnostic> {
    let character = |expr: &Expr| match &expr.kind {
        ExprKind::Terminal(Terminal::Text(text)) => {
            text.parse().ok().filter(char::is_ascii_alphanumeric)
        }
        _ => None,
    };
    let (low, high) = character(left)
        .zip(character(right))
        .filter(|(low, high)| low < high)?;

    let message = "this is a difference that takes nothing away, not a range";
    let warning = Diagnostic::warning(Lint::FalseRange, left.span.to(right.span), message);
    Some(warning.help(format!("for a range, write `r\"[{low}-{high}]\"`")))
}
