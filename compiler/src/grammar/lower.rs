//! Gives each rule and definition its meaning.
//!
//! A definition is lowered once, or twice if it is also used under `nocase`, and before whatever
//! uses it. That order is found without recursion, since a chain of names can be any length.

use super::branches::RuleForms;
use super::captures;
use super::complements::Complements;
use super::forms::{Form, Forms};
use super::misuse::Misuse;
use super::names::{Names, Reference};
use super::regex::Terminals;
use crate::diagnostic::{Diagnostic, Lint};
use crate::limits::{Limit, LimitError};
use crate::pattern::{CharSet, Pattern};
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind, Prefix, Trigger};
use crate::syntax::terminal::Terminal;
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
    pub(super) written: &'a ast::Rules,
    text: &'a str,
    names: Names<'a>,
    pub(super) terminals: Terminals,
    pub(super) complements: Complements,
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
            terminals: Terminals::new(over_bytes),
            complements: Complements::default(),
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

        let (written_head, (head, tail)) = match &pattern.kind {
            ExprKind::Context(head, tail) => (&**head, self.context(head, tail)?),
            _ => (pattern, (self.lower(pattern, false)?, None)),
        };

        if let Some(error) = captures::misfit(rule, &head, written_head.span) {
            return self.refuse(error);
        }

        let may_be_empty = |form: &Form| form.stop.is_none() && form.pattern.is_nullable();
        if rule.actions.changes.is_empty() && head.forms.iter().any(may_be_empty) {
            let name = rule.name.as_ref().map_or("skip", |name| &name.text);
            let mut error = matches_empty(name, written_head);

            // In a textbook the parts of a token are written just like tokens, so this rule may be
            // meant as a `let`.
            if rule.name.is_some() && self.written.dialect == Dialect::File {
                error = error.help(format!(
                    "if it is only a part of other rules, write `let {name} = …`"
                ));
            }
            return self.refuse(error);
        }

        let line_ends = self.written.settings.line_ends;
        self.allow(RuleForms::new(head, tail, line_ends), pattern.span)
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

        // These warnings wait until there are no errors, since the error for a rule that is just
        // `~p` gives the same advice.
        if !self.diagnostics.iter().any(Diagnostic::is_error) {
            let warnings = self
                .complements
                .warnings(self.written, &self.names, self.text);
            self.diagnostics.extend(warnings);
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
        let (name, is_let) = (definition.name, definition.is_let);
        let patterns = definition.patterns.clone();

        let has_context = |pattern: &&&Expr| matches!(pattern.kind, ExprKind::Context(..));
        if let Some(pattern) = patterns.iter().find(has_context).filter(|_| !is_let) {
            let message = format!(
                "`{}` has trailing context, so no pattern can use it",
                name.text
            );
            let error = Diagnostic::error(reference.span, message)
                .related(pattern.span, "this has `/`")
                .help("name the part before `/` with a `let`, and use that");
            return self.refuse(error);
        }

        let mut forms = Forms::choice(&self.each(patterns, reference.fold)?);
        // The captures of a token are for its own payload, not for that of a rule that uses it.
        if !is_let {
            forms = forms.and_then(Forms::without_captures);
        }
        let forms = self.allow(forms, name.span)?;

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

    pub(super) fn name(&mut self, name: &str, span: Span, fold: bool) -> Option<Forms> {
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
                let literal = Terminal::Text(name.to_owned());
                self.terminals.lowering.pattern(&literal, fold)
            }
            _ => {
                let starts_line = self.text[..span.start].ends_with('\n');
                let error = self.names.undefined(name, span, starts_line);
                return self.refuse(error);
            }
        };

        Some(Forms::plain(pattern))
    }

    /// Gives the value of `outcome`, or else reports its misuse at `span`.
    pub(super) fn allow<T>(&mut self, outcome: Result<T, Misuse>, span: Span) -> Option<T> {
        outcome.map_or_else(|misuse| self.refuse(misuse.at(span)), Some)
    }

    pub(super) fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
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
        .note("only a rule that changes the mode may, or else the lexer would never move on")
        .help(help)
}
