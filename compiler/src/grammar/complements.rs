//! Finds each `~p` that is written as in ANTLR, where it means one character that is not `p`.
//!
//! Here `~">"` is any text but `">"`, so it matches `a>b`. That is useful as a filter, as in
//! `letter+ & ~"a"`. Anywhere else it is almost surely a mistake.

use std::collections::BTreeMap;

use super::names::Names;
use crate::diagnostic::{Diagnostic, Lint};
use crate::pattern::{CharSet, Node, Pattern};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Prefix, Rules, Trigger};

/// A pattern that shares its parts can be huge when expanded, so one larger than this is not
/// inspected.
const LARGEST_SET: usize = 1_000;

/// Records each `~` that applies to a set of characters, or to a repetition of one. It maps the
/// start of the operand to the span of the set.
#[derive(Default)]
pub(super) struct Complements(BTreeMap<usize, Span>);

impl Complements {
    /// Notes `~operand`, where the operand means `meaning`.
    pub(super) fn note(&mut self, operand: &Expr, meaning: &Pattern, universe: &CharSet) {
        // `~p*` means `~(p*)`, which is rarely intended. If the parentheses are written out, it is
        // intended, and gets no warning.
        let (set, meaning) = match (&operand.kind, meaning.node()) {
            (ExprKind::Repeat(set, ..), Node::Repeat { pattern, .. })
                if set.span.start == operand.span.start =>
            {
                (&**set, pattern)
            }
            _ => (operand, meaning),
        };

        // `~any` cannot be a slip for "one other character", since there is no other character.
        let is_any = matches!(meaning.node(), Node::Set(chars) if chars == universe);

        if !is_any && meaning.size() <= LARGEST_SET && is_one_character(meaning) {
            self.0.insert(operand.span.start, set.span);
        }
    }

    /// Warns of each recorded `~` that some rule uses other than as a filter.
    pub(super) fn warnings(&self, written: &Rules, names: &Names, text: &str) -> Vec<Diagnostic> {
        if self.0.is_empty() {
            return Vec::new();
        }

        let patterns = written.rules.iter().filter_map(|rule| match &rule.trigger {
            Trigger::Pattern(pattern) => Some((pattern, false)),
            _ => None,
        });
        let mut pending: Vec<_> = patterns.collect();
        let mut is_followed = vec![[false; 2]; names.definitions.len()];
        let mut warnings = BTreeMap::new();

        while let Some((expr, is_filter)) = pending.pop() {
            if let ExprKind::Name(name) = &expr.kind
                && let Some(index) = names.find(name)
                && !std::mem::replace(&mut is_followed[index][usize::from(is_filter)], true)
            {
                let patterns = names.definitions[index].patterns.iter();
                pending.extend(patterns.map(|&pattern| (pattern, is_filter)));
            }

            if let ExprKind::Prefix(Prefix::Not, operand) = &expr.kind
                && let Some(&set) = self.0.get(&operand.span.start)
                && !is_filter
            {
                warnings.insert(expr.span.start, warning(expr.span, operand.span, set, text));
            }

            let are_filters = match expr.kind {
                ExprKind::Filtered(..) | ExprKind::Prefix(Prefix::Not, _) => true,
                ExprKind::Choice(_) | ExprKind::Prefix(Prefix::Nocase, _) => is_filter,
                _ => false,
            };
            pending.extend(expr.kind.operands().into_iter().map(|e| (e, are_filters)));
        }

        warnings.into_values().collect()
    }
}

/// Whether it is plain that every match of `pattern` is one character long.
fn is_one_character(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(_) => true,
        Node::Choice(alternatives) => alternatives.iter().all(is_one_character),
        Node::And(left, right) => is_one_character(left) || is_one_character(right),
        Node::Minus(left, _) => is_one_character(left),
        _ => false,
    }
}

fn warning(whole: Span, operand: Span, set: Span, text: &str) -> Diagnostic {
    let repetition = text[set.end..operand.end].trim();
    let set = &text[set.range()];

    let message = format!("this matches text of any length, even with `{set}` in it");
    Diagnostic::warning(Lint::FalseComplement, whole, message)
        .note("`~p` is every text but `p`, not one character")
        .help(format!("write `(any - {set}){repetition}`"))
}
