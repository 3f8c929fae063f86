//! Gathers the rules that share a name into one kind of token.

use std::collections::HashMap;

use super::variant::{collision, variant};
use super::{Code, Kind, KindId, types};
use crate::diagnostic::Diagnostic;
use crate::syntax::Dialect;
use crate::syntax::ast::{Discriminant, Expr, ExprKind, Name, Prefix, Rule, Trigger, Type};
use crate::syntax::terminal::Terminal;

pub(super) struct Kinds<'a> {
    dialect: Dialect,
    gathered: Vec<Gathered<'a>>,
    by_variant: HashMap<String, KindId>,
}

/// A kind, with what its rules have said so far.
struct Gathered<'a> {
    kind: Kind,
    name: &'a Name,
    payload: Option<&'a Type>,
    label: Option<&'a Name>,
    discriminant: Option<&'a Discriminant>,
    /// The text of its rules, if they are all the same literal.
    literal: Option<&'a str>,
}

impl<'a> Kinds<'a> {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            gathered: Vec::new(),
            by_variant: HashMap::new(),
        }
    }

    /// The kind that `rule` makes, if any.
    pub(super) fn add(&mut self, rule: &'a Rule, errors: &mut Vec<Diagnostic>) -> Option<KindId> {
        let name = rule.name.as_ref()?;
        let variant = variant(name, self.dialect);
        let variant = variant.map_err(|error| errors.push(error)).ok()?;

        let Some(&id) = self.by_variant.get(&variant.text) else {
            let id = KindId::new(self.gathered.len());
            self.by_variant.insert(variant.text.clone(), id);
            self.gathered.push(Gathered {
                kind: Kind {
                    name: name.text.clone(),
                    variant,
                    label: name.text.clone(),
                    discriminant: None,
                    payload: types::payload_of(rule, self.dialect),
                    fields: rule
                        .fields
                        .iter()
                        .map(|ty| types::payload(ty, self.dialect))
                        .collect(),
                    attributes: rule.attributes.clone(),
                },
                name,
                payload: rule.payload.as_ref(),
                label: rule.label.as_ref(),
                discriminant: rule.discriminant.as_ref(),
                literal: literal(rule),
            });
            return Some(id);
        };

        let first = &mut self.gathered[id.index()];
        if first.name.text == name.text {
            errors.extend(first.other_payload(rule, self.dialect));
            errors.extend(first.other_label(rule));
            errors.extend(first.other_discriminant(rule));
            first.merge(rule);
        } else {
            errors.push(collision(name, first.name, &variant));
        }
        Some(id)
    }

    pub(super) fn finish(self) -> Vec<Kind> {
        self.gathered.into_iter().map(Gathered::finish).collect()
    }
}

impl<'a> Gathered<'a> {
    fn other_payload(&self, rule: &Rule, dialect: Dialect) -> Option<Diagnostic> {
        let theirs = types::payload_of(rule, dialect);
        if self.kind.payload.as_ref().map(Code::compact) == theirs.as_ref().map(Code::compact) {
            return None;
        }

        let place = |ty: Option<&Type>, name_span, when| match ty {
            Some(ty) => (ty.span, format!("`{}` {when}", ty.code.text)),
            None => (name_span, format!("no payload {when}")),
        };
        let (span, label) = place(rule.payload.as_ref(), rule.span, "here");
        let (first_span, first_label) = place(self.payload, self.name.span, "at first");

        let error = Diagnostic::error(span, format!("`{}` has two payload types", self.name.text))
            .label(label)
            .related(first_span, first_label)
            .help("rules that share a name share a variant: write the same type, or rename one");
        Some(error)
    }

    fn other_label(&self, rule: &Rule) -> Option<Diagnostic> {
        let (first, second) = self.label.zip(rule.label.as_ref())?;

        (first.text != second.text).then(|| {
            Diagnostic::error(second.span, format!("`{}` has two labels", self.name.text))
                .related(first.span, "the first")
        })
    }

    fn other_discriminant(&self, rule: &Rule) -> Option<Diagnostic> {
        let (first, second) = self.discriminant.zip(rule.discriminant.as_ref())?;

        (first.code.compact() != second.code.compact()).then(|| {
            let message = format!("`{}` has two discriminants", self.name.text);
            Diagnostic::error(second.span, message).related(first.span, "the first")
        })
    }

    fn merge(&mut self, rule: &'a Rule) {
        self.discriminant = self.discriminant.or(rule.discriminant.as_ref());
        self.label = self.label.or(rule.label.as_ref());
        self.literal = self.literal.filter(|&text| literal(rule) == Some(text));

        // Rust refuses some attributes twice over, but the lines of doc comments may well repeat.
        for attribute in &rule.attributes {
            let known = &mut self.kind.attributes;
            if attribute.is_doc() || known.iter().all(|other| other.text != attribute.text) {
                known.push(attribute.clone());
            }
        }
    }

    fn finish(mut self) -> Kind {
        let is_legible = |text: &&str| !text.contains(char::is_control) && !text.trim().is_empty();

        self.kind.discriminant = self.discriminant.map(|value| value.code.clone());
        if let Some(label) = self.label {
            self.kind.label.clone_from(&label.text);
        } else if let Some(text) = self.literal.filter(is_legible) {
            self.kind.label = format!("`{text}`");
        }
        self.kind
    }
}

/// The text that `rule` matches, if its pattern is one literal, in one case or either.
fn literal(rule: &Rule) -> Option<&str> {
    fn text(expr: &Expr) -> Option<&str> {
        match &expr.kind {
            ExprKind::Terminal(Terminal::Text(text)) => Some(text),
            ExprKind::Terminal(Terminal::Bytes(bytes)) => str::from_utf8(bytes).ok(),
            ExprKind::Prefix(Prefix::Nocase, inner) | ExprKind::Context(inner, _) => text(inner),
            _ => None,
        }
    }

    match &rule.trigger {
        Trigger::Pattern(pattern) => text(pattern),
        _ => None,
    }
}
