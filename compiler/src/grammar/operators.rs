//! What each operator means, and where it lets anchors stand.

use super::anchors::{Forms, RuleForms};
use super::lower::Lowerer;
use crate::diagnostic::Diagnostic;
use crate::pattern::Pattern;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Filter, Prefix};

/// These give `None` for a mistake that has been reported. `fold` is set under `nocase`.
impl Lowerer<'_> {
    pub(super) fn context(&mut self, head: &Expr, tail: &Expr) -> Option<RuleForms> {
        let parts = [head, tail];
        let mut lowered = self.each(parts, false)?;
        self.allow_in_turn(&parts, &lowered)?;

        Some(RuleForms {
            tail: lowered.pop().map(Forms::into_tail),
            head: lowered.pop()?,
        })
    }

    pub(super) fn lower(&mut self, expr: &Expr, fold: bool) -> Option<Forms> {
        match &expr.kind {
            ExprKind::Terminal(terminal) => {
                Some(Forms::plain(self.terminals.pattern(terminal, fold)))
            }
            ExprKind::Name(name) => self.name(name, expr.span, fold),
            ExprKind::LineStart => Some(Forms::anchored(true, false, Pattern::epsilon())),
            ExprKind::LineEnd => Some(Forms::anchored(false, true, Pattern::epsilon())),
            ExprKind::Eof => Some(Forms::eof()),
            ExprKind::Repeat(inner, min, max) => self.repeat(inner, *min, *max, fold),
            ExprKind::Prefix(prefix, inner) => self.prefix(*prefix, inner, fold),
            ExprKind::Sequence(parts) => self.sequence(parts, fold),
            ExprKind::Filtered(first, filters) => self.filtered(first, filters, fold),
            ExprKind::Choice(alternatives) => Some(Forms::choice(&self.each(alternatives, fold)?)),
            ExprKind::Context(..) => self.refuse(
                Diagnostic::error(expr.span, "`/` must divide a whole rule")
                    .help("write this as a rule of its own; rules can share a name"),
            ),
            ExprKind::Invalid => None,
        }
    }

    /// Lowers all of `exprs`, so that a mistake in one does not hide a mistake in the next.
    pub(super) fn each<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
        fold: bool,
    ) -> Option<Vec<Forms>> {
        let lowered: Vec<_> = exprs.into_iter().map(|e| self.lower(e, fold)).collect();

        lowered.into_iter().collect()
    }

    fn repeat(&mut self, inner: &Expr, min: u32, max: Option<u32>, fold: bool) -> Option<Forms> {
        let forms = self.lower(inner, fold)?;
        let takes_eof = forms.takes_eof;

        if (min, max) == (0, Some(1)) && (forms.has_line_start() || forms.has_line_end()) {
            return Some(Forms::choice(&[forms, Forms::plain(Pattern::epsilon())]));
        }
        if takes_eof && max.is_none_or(|max| max > 1) {
            let error = Diagnostic::error(inner.span, "`eof` cannot be repeated");
            return self.refuse(error.help("put it after the repetition, as in `p* (q | eof)`"));
        }

        let pattern = self.unanchored(forms, inner.span, "a repetition")?;
        Some(Forms::plain(Pattern::repeat(pattern, min, max)).taking_eof(takes_eof))
    }

    fn prefix(&mut self, prefix: Prefix, inner: &Expr, fold: bool) -> Option<Forms> {
        let forms = self.lower(inner, fold || prefix == Prefix::Nocase)?;
        let takes_eof = forms.takes_eof;

        match prefix {
            Prefix::Nocase => Some(forms),
            Prefix::Not => {
                let pattern = self.unanchored(forms, inner.span, "`~`")?;
                let universe = self.terminals.universe();

                self.complements.note(inner, &pattern, &universe);
                Some(Forms::plain(Pattern::not(pattern, universe)))
            }
            Prefix::Until => {
                let pattern = self.unanchored(forms, inner.span, "`until`")?;
                let until = Pattern::until(pattern, self.terminals.universe());
                Some(Forms::plain(until).taking_eof(takes_eof))
            }
        }
    }

    fn sequence(&mut self, parts: &[Expr], fold: bool) -> Option<Forms> {
        let lowered = self.each(parts, fold)?;
        self.allow_in_turn(&parts.iter().collect::<Vec<_>>(), &lowered)?;

        let [first, middle @ .., last] = &lowered[..] else {
            unreachable!("a sequence has two parts or more");
        };
        let middle: Vec<_> = middle.iter().map(|m| m.forms[0].pattern.clone()).collect();
        Some(Forms::sequence(first, &middle, last))
    }

    /// Checks that where `parts` follow one another, anchors stand only at the two ends.
    fn allow_in_turn(&mut self, parts: &[&Expr], lowered: &[Forms]) -> Option<()> {
        for (pair, forms) in parts.windows(2).zip(lowered.windows(2)) {
            let (span, message, help) = if forms[0].takes_eof {
                (
                    pair[0].span,
                    "nothing can follow `eof`",
                    "put it last in the rule or its context",
                )
            } else if forms[0].has_line_end() {
                (
                    pair[0].span,
                    "nothing can follow `$`",
                    "for a dollar sign, write `\"$\"`",
                )
            } else if forms[1].has_line_start() {
                let help = "for a caret, write `\"^\"`; for any character but `p`, `(any - p)`";
                (pair[1].span, "nothing can come before `^`", help)
            } else {
                continue;
            };

            return self.refuse(Diagnostic::error(span, message).help(help));
        }

        Some(())
    }

    /// `p & q - r - s` is `(p & q) - (r | s)`, whatever the order of the filters.
    fn filtered(&mut self, first: &Expr, filters: &[(Filter, Expr)], fold: bool) -> Option<Forms> {
        let subject = self.lower(first, fold);
        let operands = self.each(filters.iter().map(|(_, operand)| operand), fold);
        let mut subject = subject?;
        let (mut required, mut excluded) = (Vec::new(), Vec::new());

        for ((filter, operand), forms) in filters.iter().zip(operands?) {
            if *filter == Filter::And {
                subject.takes_eof &= forms.takes_eof;
                required.push(self.unanchored(forms, operand.span, "the right side of `&`")?);
            } else {
                excluded.push(self.unanchored(forms, operand.span, "the right side of `-`")?);
            }
        }

        let excluded = (!excluded.is_empty()).then(|| Pattern::choice(excluded));
        for form in &mut subject.forms {
            let both = required
                .iter()
                .cloned()
                .fold(form.pattern.clone(), Pattern::and);
            form.pattern = excluded.iter().cloned().fold(both, Pattern::minus);
        }
        Some(subject)
    }

    /// The one pattern of `forms`, which stand inside `operator` and so can have no anchor.
    fn unanchored(&mut self, mut forms: Forms, span: Span, operator: &str) -> Option<Pattern> {
        let (anchor, help) = if forms.has_line_start() {
            ('^', "put it first in the rule, as in `^(p)`")
        } else if forms.has_line_end() {
            (
                '$',
                "put it last in the rule, as in `(p)$`; to take the line's end, write `(\"\\n\" | eof)`",
            )
        } else {
            return forms.forms.pop().map(|form| form.pattern);
        };

        let message = format!("`{anchor}` cannot stand inside {operator}");
        self.refuse(Diagnostic::error(span, message).help(help))
    }
}
