//! The names that patterns can use, and the errors about them.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{nearest, quoted};
use crate::source::Span;
use crate::syntax::ast::{BUILT_IN, Expr, ExprKind, Name, Prefix, Rules, Trigger};

/// How many names to compare with undefined ones, in all. Suggesting must not take quadratic time.
const COMPARISONS: usize = 100_000;

/// The most names of a cycle to show.
const LONGEST_CYCLE: usize = 8;

/// A `let`, or all the rules of one token.
pub(super) struct Definition<'a> {
    pub(super) name: &'a Name,
    pub(super) is_let: bool,
    pub(super) patterns: Vec<&'a Expr>,
}

/// A use of a definition, under `nocase` if `fold` is set.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub(super) definition: usize,
    pub(super) fold: bool,
    pub(super) span: Span,
}

pub(super) struct Names<'a> {
    pub(super) definitions: Vec<Definition<'a>>,
    indices: HashMap<&'a str, usize>,
    comparisons_left: usize,
}

impl<'a> Names<'a> {
    pub(super) fn new(written: &'a Rules, errors: &mut Vec<Diagnostic>) -> Self {
        let mut names = Self {
            definitions: Vec::new(),
            indices: HashMap::new(),
            comparisons_left: COMPARISONS,
        };

        for definition in &written.lets {
            errors.extend(names.define(&definition.name, true, &definition.pattern));
        }
        for rule in &written.rules {
            if let (Some(name), Trigger::Pattern(pattern)) = (&rule.name, &rule.trigger) {
                errors.extend(names.define(name, false, pattern));
            }
        }

        names
    }

    fn define(&mut self, name: &'a Name, is_let: bool, pattern: &'a Expr) -> Option<Diagnostic> {
        let Some(index) = self.find(&name.text) else {
            self.indices.insert(&name.text, self.definitions.len());
            self.definitions.push(Definition {
                name,
                is_let,
                patterns: vec![pattern],
            });
            return None;
        };

        let first = &mut self.definitions[index];
        first.patterns.push(pattern);

        // A `let` cannot be defined twice. But a textbook may give a built-in name such as `digit`
        // one rule for each alternative, as it does for tokens.
        (first.is_let && !BUILT_IN.contains(&name.text.as_str())).then(|| {
            Diagnostic::error(name.span, format!("`{}` is defined twice", name.text))
                .related(first.name.span, "it is a `let` here")
                .help("rename one, or join their patterns with `|`")
        })
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// Adds the definitions that `expr` uses to `found`.
    pub(super) fn references(&self, expr: &Expr, fold: bool, found: &mut Vec<Reference>) {
        match &expr.kind {
            ExprKind::Name(name) => found.extend(self.find(name).map(|definition| Reference {
                definition,
                fold,
                span: expr.span,
            })),
            ExprKind::Prefix(Prefix::Nocase, inner) => self.references(inner, true, found),
            kind => {
                for operand in kind.operands() {
                    self.references(operand, fold, found);
                }
            }
        }
    }

    /// The error for a `name` with no definition. If it `starts_line`, it may be meant as the name
    /// of a new rule.
    pub(super) fn undefined(&mut self, name: &str, span: Span, starts_line: bool) -> Diagnostic {
        let error = Diagnostic::error(span, format!("`{name}` is not defined"));
        let is_known = |name| self.find(name).is_some() || BUILT_IN.contains(&name);

        match name.split_once('-') {
            Some((left, right)) if is_known(left) && is_known(right) => {
                return error.help(format!("for a difference, write `{left} - {right}`"));
            }
            Some((low, high)) if low.chars().count() == 1 && high.chars().count() == 1 => {
                return error.help(format!("for a range, write `[{name}]`"));
            }
            _ => {}
        }

        match self.suggestion(name, span) {
            Some(meant) => error.help(format!("did you mean `{meant}`?")),
            None if starts_line => error
                .note("a rule runs on until the next one starts, or until `;`")
                .help(format!("to start a rule, write `{name} -> pattern`")),
            None => error.help(format!("to match this text, write `{}`", quoted(name))),
        }
    }

    /// The defined name that is nearest to `name`. The name of the rule at `span` is left out,
    /// since `If -> if` does not mean `If -> If`.
    fn suggestion(&mut self, name: &str, span: Span) -> Option<&'a str> {
        self.comparisons_left = self.comparisons_left.checked_sub(self.definitions.len())?;

        let holds = |pattern: &Expr| pattern.span.range().contains(&span.start);
        let others = self.definitions.iter().filter(|d| !holds(d.patterns[0]));
        let defined = others.map(|known| known.name.text.as_str());
        nearest(
            name,
            defined
                .chain(BUILT_IN)
                .chain(["eof", "until", "nocase", "before", "capture"]),
        )
    }

    /// The error for `cycle`, in which each definition uses the next, and the last the first.
    pub(super) fn cycle(
        &self,
        cycle: impl ExactSizeIterator<Item = usize>,
        closing: Span,
    ) -> Diagnostic {
        let length = cycle.len();
        let name = |index: usize| self.definitions[index].name;
        let members: Vec<_> = cycle.take(LONGEST_CYCLE).map(name).collect();
        let first = members[0];

        let mut path: Vec<_> = members.iter().map(|name| name.text.as_str()).collect();
        path.extend((length > LONGEST_CYCLE).then_some("…"));
        path.push(&first.text);

        let message = format!(
            "`{}` is defined in terms of itself: {}",
            first.text,
            path.join(" -> ")
        );
        let error = Diagnostic::error(closing, message)
            .label("used here")
            .related(first.span, "defined here")
            .help("repeat with `*` or `+`; for nesting, use a mode with `push` and `pop`");

        match length {
            1 => error.help(format!(
                "to match this text, write `{}`",
                quoted(&first.text)
            )),
            _ => error,
        }
    }
}
