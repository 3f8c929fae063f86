//! Gives each pattern its meaning.
//!
//! A definition is lowered once, or twice if it is also used under `nocase`, and before whatever
//! uses it. That order is found without recursion, since a chain of names can be any length.

use super::anchors::{Forms, RuleForms};
use super::names::{Names, Reference};
use crate::diagnostic::{Diagnostic, Lint};
use crate::limits::{Limit, LimitError};
use crate::pattern::{CharSet, Pattern};
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind, Filter, Prefix, Trigger};
use crate::syntax::terminal::Lowering;
use crate::syntax::{self, Dialect};

/// How far the lowering of a definition has come.
#[derive(Clone)]
enum Progress {
    Waiting,
    /// It is at this depth of the path being followed.
    Started(usize),
    /// `None` if it has a mistake, which has been reported.
    Done(Option<Forms>),
}

pub(super) struct Lowerer<'a> {
    written: &'a ast::Rules,
    text: &'a str,
    names: Names<'a>,
    terminals: Lowering,
    /// For each definition: as written, and under `nocase`.
    progress: Vec<[Progress; 2]>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn new(written: &'a ast::Rules, text: &'a str, over_bytes: bool) -> Self {
        let mut diagnostics = Vec::new();
        let names = Names::new(written, &mut diagnostics);

        Self {
            written,
            text,
            progress: vec![[Progress::Waiting, Progress::Waiting]; names.definitions.len()],
            names,
            terminals: Lowering::new(over_bytes),
            diagnostics,
        }
    }

    /// The meaning of the pattern of `rule`, if it has one and it is sound.
    pub(super) fn rule(&mut self, rule: &ast::Rule) -> Option<RuleForms> {
        let Trigger::Pattern(pattern) = &rule.trigger else {
            return None;
        };

        let mut references = Vec::new();
        self.names.references(pattern, false, &mut references);
        for reference in references {
            self.prepare(reference);
        }

        let (written_head, forms) = match &pattern.kind {
            ExprKind::Context(head, tail) => (&**head, self.context(head, tail)?),
            _ => {
                let head = self.lower(pattern, false)?;
                (pattern, RuleForms { head, tail: None })
            }
        };

        if forms
            .head
            .forms
            .iter()
            .any(|form| form.pattern.is_nullable())
        {
            let name = rule.name.as_ref().map_or("skip", |name| &name.text);
            return self.refuse(matches_empty(name, written_head));
        }
        Some(forms)
    }

    /// Warns of each `let` that the rules lowered so far have not needed.
    pub(super) fn unused_lets(&self) -> Vec<Diagnostic> {
        let unused = self.waiting_lets().into_iter().map(|index| {
            let name = self.names.definitions[index].name;
            Diagnostic::warning(
                Lint::UnusedLet,
                name.span,
                format!("`{}` is never used", name.text),
            )
            .note("it only names a pattern, for rules to use; it makes no token")
        });

        unused.collect()
    }

    /// All that was found wrong, in the unused definitions too.
    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        for definition in self.waiting_lets() {
            self.prepare(Reference {
                definition,
                fold: false,
                span: Span::default(),
            });
        }

        self.diagnostics
    }

    fn waiting_lets(&self) -> Vec<usize> {
        let is_waiting = |&index: &usize| {
            self.names.definitions[index].is_let
                && matches!(self.progress[index], [Progress::Waiting, Progress::Waiting])
        };

        (0..self.progress.len()).filter(is_waiting).collect()
    }

    fn progress(&mut self, reference: Reference) -> &mut Progress {
        &mut self.progress[reference.definition][usize::from(reference.fold)]
    }

    /// Lowers the definition that `root` refers to, after all those that it uses.
    fn prepare(&mut self, root: Reference) {
        // Each definition on the path, with the references that it has yet to follow.
        let mut path: Vec<(Reference, Vec<Reference>)> = Vec::new();
        self.enter(root, &mut path);

        while let Some((current, pending)) = path.last_mut() {
            let current = *current;
            if let Some(next) = pending.pop() {
                self.enter(next, &mut path);
            } else {
                path.pop();
                *self.progress(current) = Progress::Done(self.definition(current));
            }
        }
    }

    fn enter(&mut self, reference: Reference, path: &mut Vec<(Reference, Vec<Reference>)>) {
        match *self.progress(reference) {
            Progress::Done(_) => {}
            Progress::Started(depth) => {
                let cycle = path[depth..].iter().map(|(member, _)| member.definition);
                self.diagnostics
                    .push(self.names.cycle(cycle, reference.span));
            }
            Progress::Waiting => {
                let mut pending = Vec::new();
                for pattern in &self.names.definitions[reference.definition].patterns {
                    self.names.references(pattern, reference.fold, &mut pending);
                }
                pending.reverse();

                *self.progress(reference) = Progress::Started(path.len());
                path.push((reference, pending));
            }
        }
    }

    fn definition(&mut self, reference: Reference) -> Option<Forms> {
        let definition = &self.names.definitions[reference.definition];
        let (name, patterns) = (definition.name, definition.patterns.clone());

        let has_context = |pattern: &&&Expr| matches!(pattern.kind, ExprKind::Context(..));
        if let Some(pattern) = patterns
            .iter()
            .find(has_context)
            .filter(|_| !definition.is_let)
        {
            let message = format!(
                "`{}` has trailing context, so no pattern can use it",
                name.text
            );
            let error = Diagnostic::error(reference.span, message)
                .related(pattern.span, "this has `/`")
                .help("name the part before `/` with a `let`, and use that");
            return self.refuse(error);
        }

        let forms = Forms::choice(&self.each(patterns, reference.fold)?);

        let allowed = self.written.settings.limits.nesting;
        if forms
            .forms
            .iter()
            .any(|form| form.pattern.depth() > allowed)
        {
            let cause = LimitError::new(Limit::Nesting, allowed);
            return self.refuse(Diagnostic::over_limit(name.span, &name.text, &cause));
        }
        Some(forms)
    }

    fn context(&mut self, head: &Expr, tail: &Expr) -> Option<RuleForms> {
        let parts = [head, tail];
        let mut lowered = self.each(parts, false)?;
        self.allow_in_turn(&parts, &lowered)?;

        Some(RuleForms {
            tail: lowered.pop().map(Forms::into_tail),
            head: lowered.pop()?,
        })
    }

    fn lower(&mut self, expr: &Expr, fold: bool) -> Option<Forms> {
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
    fn each<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
        fold: bool,
    ) -> Option<Vec<Forms>> {
        let lowered: Vec<_> = exprs.into_iter().map(|e| self.lower(e, fold)).collect();

        lowered.into_iter().collect()
    }

    fn name(&mut self, name: &str, span: Span, fold: bool) -> Option<Forms> {
        if let Some(index) = self.names.find(name) {
            return match &self.progress[index][usize::from(fold)] {
                Progress::Done(forms) => forms.clone(),
                Progress::Waiting | Progress::Started(_) => None,
            };
        }

        let in_file = self.written.dialect == Dialect::File;
        let pattern = match name {
            "letter" => Pattern::set(CharSet::range('A', 'Z').union(&CharSet::range('a', 'z'))),
            "digit" => Pattern::set(CharSet::range('0', '9')),
            "any" => Pattern::set(self.terminals.universe()),
            _ if in_file && name.chars().count() == 1 => {
                self.diagnostics.push(syntax::read_as_itself(span, name));
                let literal = syntax::terminal::Terminal::Text(name.to_owned());
                self.terminals.pattern(&literal, fold)
            }
            _ => {
                let starts_line = self.text[..span.start].ends_with('\n');
                let error = self.names.undefined(name, span, starts_line);
                return self.refuse(error);
            }
        };

        Some(Forms::plain(pattern))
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
                Some(Forms::plain(Pattern::not(
                    pattern,
                    self.terminals.universe(),
                )))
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

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }
}

fn matches_empty(name: &str, pattern: &Expr) -> Diagnostic {
    let help = match pattern.kind {
        ExprKind::Repeat(_, 0, None) => "to ask for at least one, write `+` in place of `*`",
        ExprKind::Prefix(Prefix::Not, _) => {
            "`~p` is every text but `p`; for one character that is not `p`, write `any - p`"
        }
        _ => "make some part of it required, or take the empty text away with `(p) - \"\"`",
    };

    Diagnostic::error(pattern.span, format!("`{name}` matches the empty text"))
        .note("a lexer that took an empty token would never move on")
        .help(help)
}
