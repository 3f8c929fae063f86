//! What each operator means, and where it lets anchors, tests and captures stand.

use super::branches::Tail;
use super::forms::{Form, Forms};
use super::look::Ahead;
use super::lower::Lowerer;
use super::misuse::Misuse;
use crate::diagnostic::Diagnostic;
use crate::pattern::Pattern;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Filter, Prefix};

/// These give `None` for a mistake that has been reported. `fold` is set under `nocase`.
impl Lowerer<'_> {
    pub(super) fn context(&mut self, head: &Expr, tail: &Expr) -> Option<(Forms, Option<Tail>)> {
        let parts = [head, tail];
        let mut lowered = self.each(parts, false)?;
        self.allow_in_turn(&parts, &lowered)?;

        let (context, token) = (lowered.pop()?, lowered.pop()?);
        if token.has_tests() {
            return self.refuse(Misuse::TestBeforeEnd.at(head.span));
        }
        self.refuse_captures(&context, tail.span, "a context")?;
        self.refuse_stop(&context, tail.span, "a context")?;

        let context = Tail::new(&token, context, self.written.settings.line_ends);
        Some((token, Some(self.allow(context, tail.span)?)))
    }

    pub(super) fn lower(&mut self, expr: &Expr, fold: bool) -> Option<Forms> {
        match &expr.kind {
            ExprKind::Terminal(terminal) => {
                let forms = self.terminals.forms(terminal, fold);
                self.allow(forms, expr.span)
            }
            ExprKind::Name(name) => self.name(name, expr.span, fold),
            ExprKind::LineStart => Some(Forms::anchor(true, false)),
            ExprKind::LineEnd => Some(Forms::anchor(false, true)),
            ExprKind::Eof => Some(Forms::eof()),
            ExprKind::Repeat(inner, min, max) => self.repeat(inner, *min, *max, fold),
            ExprKind::Prefix(prefix, inner) => self.prefix(*prefix, inner, fold),
            ExprKind::Sequence(parts) => self.sequence(parts, expr.span, fold),
            ExprKind::Filtered(first, filters) => self.filtered(first, filters, fold),
            ExprKind::Choice(alternatives) => {
                let forms = Forms::choice(&self.each(alternatives, fold)?);
                self.allow(forms, expr.span)
            }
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

        self.refuse_captures(&forms, inner.span, "a repetition")?;

        let has_ends = forms.has_line_start() || forms.has_line_end() || forms.has_stop();
        if (min, max) == (0, Some(1)) && (has_ends || forms.has_tests()) {
            return self.allow(forms.optional(), inner.span);
        }
        if takes_eof && max.is_none_or(|max| max > 1) {
            let error = Diagnostic::error(inner.span, "`eof` cannot be repeated");
            return self.refuse(error.help("put it after the repetition, as in `p* (q | eof)`"));
        }

        self.refuse_ends(&forms, inner.span, "a repetition")?;
        Some(
            self.allow(forms.repeat(min, max), inner.span)?
                .taking_eof(takes_eof),
        )
    }

    fn prefix(&mut self, prefix: Prefix, inner: &Expr, fold: bool) -> Option<Forms> {
        let forms = self.lower(inner, fold || prefix == Prefix::Nocase)?;
        let takes_eof = forms.takes_eof;

        match prefix {
            Prefix::Nocase => Some(forms),
            Prefix::Before => self.before(forms, inner.span),
            Prefix::Capture => {
                self.refuse_captures(&forms, inner.span, "another")?;
                Some(forms.captured())
            }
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

    /// `before p`, where `p` stands at `span` and means `stop`.
    fn before(&mut self, mut stop: Forms, span: Span) -> Option<Forms> {
        self.refuse_captures(&stop, span, "`before`")?;
        self.refuse_stop(&stop, span, "another")?;

        if stop.has_line_start() {
            let error = Diagnostic::error(span, "`^` cannot stand inside `before`");
            return self.refuse(error.help(r#"stop at the line break, as in `before ("\n" p)`"#));
        }

        for form in stop.forms.iter_mut().filter(|form| form.line_end) {
            form.pattern = form
                .pattern
                .then(&self.written.settings.line_ends.pattern());
        }
        if stop
            .forms
            .iter()
            .any(|form| form.is_simple() && form.pattern.is_nullable())
        {
            let error =
                Diagnostic::error(span, "this matches the empty text, so nothing is before it");
            return self.refuse(error.help("make some part of it required"));
        }

        stop.forms.extend(Forms::eof().forms);
        let stop = Some(self.allow(Ahead::of(&stop), span)?.rests());
        Some(
            Form {
                stop,
                ..Form::plain(Pattern::epsilon())
            }
            .into(),
        )
    }

    fn sequence(&mut self, parts: &[Expr], span: Span, fold: bool) -> Option<Forms> {
        let lowered = self.each(parts, fold)?;
        self.allow_in_turn(&parts.iter().collect::<Vec<_>>(), &lowered)?;

        self.allow(Forms::sequence(lowered), span)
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
            } else if forms[0].has_stop() {
                let help = "to take what it stops at too, write `until p`";
                (pair[0].span, "nothing can follow `before p`", help)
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
        self.refuse_stop(&subject, first.span, "`&` or `-`")?;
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

    /// The single pattern of `forms`. They stand inside `operator`, so anything more than a plain
    /// pattern is an error.
    fn unanchored(&mut self, mut forms: Forms, span: Span, operator: &str) -> Option<Pattern> {
        self.refuse_ends(&forms, span, operator)?;
        self.refuse_captures(&forms, span, operator)?;

        if forms.has_tests() {
            let message =
                format!("a look-ahead cannot stand at the end of a pattern inside {operator}");
            let help = r#"put it last in the rule, or after `before`, as in `before r"end\b"`"#;
            return self.refuse(Diagnostic::error(span, message).help(help));
        }
        forms.forms.pop().map(|form| form.pattern)
    }

    /// Fails if `forms`, which stand inside `operator`, have something that is allowed only at the
    /// start or the end of a rule.
    fn refuse_ends(&mut self, forms: &Forms, span: Span, operator: &str) -> Option<()> {
        let (anchor, help) = if forms.has_line_start() {
            ('^', "put it first in the rule, as in `^(p)`")
        } else if forms.has_line_end() {
            (
                '$',
                "put it last in the rule, as in `(p)$`; to take the line's end, write `(\"\\n\" | eof)`",
            )
        } else {
            return self.refuse_stop(forms, span, operator);
        };

        let message = format!("`{anchor}` cannot stand inside {operator}");
        self.refuse(Diagnostic::error(span, message).help(help))
    }

    fn refuse_stop(&mut self, forms: &Forms, span: Span, operator: &str) -> Option<()> {
        if !forms.has_stop() {
            return Some(());
        }

        let error = Diagnostic::error(span, format!("`before` cannot stand inside {operator}"));
        self.refuse(error.help("put it last in the rule"))
    }

    fn refuse_captures(&mut self, forms: &Forms, span: Span, operator: &str) -> Option<()> {
        if !forms.has_captures() {
            return Some(());
        }

        let error = Diagnostic::error(span, format!("`capture` cannot stand inside {operator}"));
        self.refuse(error.help("capture the whole of a part of the token, as in `capture (p q)*`"))
    }
}
