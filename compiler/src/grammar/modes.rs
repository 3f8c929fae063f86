//! Resolves modes: their names, the rules that they share, and which are ever entered.

use std::collections::{HashMap, HashSet};

use super::branches::RuleForms;
use super::variant::{collision, variant};
use super::{Code, Mode, ModeChange, ModeId, Rule};
use crate::diagnostic::wording::nearest;
use crate::diagnostic::{Diagnostic, Lint};
use crate::limits::{Limit, LimitError};
use crate::source::Span;
use crate::syntax::ast::{self, Member, Name};

const MAIN: &str = "Main";

/// The most modes to compare with an unknown one.
const MOST_COMPARED: usize = 100;

/// A mode, with the members of every block that has its name.
struct Declared<'a> {
    name: Name,
    variant: Code,
    members: Vec<&'a Member>,
}

pub(super) struct Modes<'a> {
    written: &'a ast::Rules,
    declared: Vec<Declared<'a>>,
    by_name: HashMap<&'a str, ModeId>,
}

impl<'a> Modes<'a> {
    pub(super) fn new(written: &'a ast::Rules, errors: &mut Vec<Diagnostic>) -> Self {
        let main = Declared {
            name: Name {
                text: MAIN.to_owned(),
                span: Span::default(),
            },
            variant: Code::new(MAIN),
            members: written.main.iter().collect(),
        };
        let mut modes = Self {
            written,
            declared: vec![main],
            by_name: HashMap::from([(MAIN, ModeId::new(0))]),
        };

        let mut by_variant = HashMap::from([(MAIN.to_owned(), ModeId::new(0))]);
        for block in &written.modes {
            match modes.declare(&block.name, &mut by_variant, errors) {
                Ok(id) => modes.declared[id.index()].members.extend(&block.members),
                Err(error) => errors.push(error),
            }
        }

        for member in modes.declared.iter().flat_map(|mode| &mode.members) {
            if let Member::Use(name) = member {
                modes.find(name, errors);
            }
        }
        modes
    }

    fn declare(
        &mut self,
        name: &'a Name,
        by_variant: &mut HashMap<String, ModeId>,
        errors: &mut Vec<Diagnostic>,
    ) -> Result<ModeId, Diagnostic> {
        let variant = variant(name, self.written.dialect)?;
        let fresh = ModeId::new(self.declared.len());
        let id = *by_variant.entry(variant.text.clone()).or_insert(fresh);
        self.by_name.insert(&name.text, id);

        match self.declared.get(id.index()) {
            None => self.declared.push(Declared {
                name: name.clone(),
                variant,
                members: Vec::new(),
            }),
            Some(first) if first.name.text == name.text => {}
            Some(_) if id.index() == 0 => errors.push(
                Diagnostic::error(
                    name.span,
                    format!("`{}` would be `Main` in Rust", name.text),
                )
                .help("the rules outside any mode are `Main`; write that, or another name"),
            ),
            Some(first) => errors.push(collision(name, &first.name, &variant)),
        }
        Ok(id)
    }

    fn find(&self, name: &Name, errors: &mut Vec<Diagnostic>) -> Option<ModeId> {
        let found = self.by_name.get(name.text.as_str()).copied();

        if found.is_none() {
            let known = self.declared.iter().take(MOST_COMPARED);
            let help = match nearest(&name.text, known.map(|mode| mode.name.text.as_str())) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("declare it with `mode {} {{ … }}`", name.text),
            };
            let message = format!("there is no mode `{}`", name.text);
            errors.push(Diagnostic::error(name.span, message).help(help));
        }
        found
    }

    /// The changes of mode that `rule` makes.
    pub(super) fn changes(
        &self,
        rule: &ast::Rule,
        errors: &mut Vec<Diagnostic>,
    ) -> Vec<ModeChange<ModeId>> {
        let resolve = |change: &ModeChange<Name>| match change {
            ModeChange::Push(name) => self.find(name, errors).map(ModeChange::Push),
            ModeChange::Goto(name) => self.find(name, errors).map(ModeChange::Goto),
            ModeChange::Pop => Some(ModeChange::Pop),
        };

        rule.actions.changes.iter().filter_map(resolve).collect()
    }

    /// Warns of each mode that cannot be reached from `Main`, by an action or by `use`.
    pub(super) fn unused(&self, rules: &[Rule]) -> Vec<Diagnostic> {
        let callbacks = rules.iter().flat_map(|rule| &rule.callback);
        let in_callbacks: HashSet<_> = callbacks.flat_map(Code::words).collect();
        let is_entered_by_code = |mode: &Declared| {
            let allowances = &self.written.settings.allowances;
            in_callbacks.contains(mode.variant.text())
                || allowances.allows(Lint::UnusedMode, mode.name.span)
        };

        let mut reached = vec![false; self.declared.len()];
        let is_root = |&index: &usize| index == 0 || is_entered_by_code(&self.declared[index]);
        let mut pending: Vec<_> = (0..reached.len()).filter(is_root).collect();

        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut reached[index], true) {
                let members = self.declared[index].members.iter();
                let targets = members.flat_map(|member| self.targets(member, rules));
                pending.extend(targets.map(ModeId::index));
            }
        }

        let unreached = self
            .declared
            .iter()
            .zip(reached)
            .filter(|(_, reached)| !reached);
        let warning = |(Declared { name, .. }, _): (&Declared, bool)| {
            let message = format!("mode `{}` is never entered", name.text);
            Diagnostic::warning(Lint::UnusedMode, name.span, message).help(format!(
                "end a rule with `=> push {0}` or `=> goto {0}`",
                name.text
            ))
        };
        unreached.map(warning).collect()
    }

    /// The modes that `member` enters or uses.
    fn targets(&self, member: &Member, rules: &[Rule]) -> Vec<ModeId> {
        let entered = |change: &ModeChange<ModeId>| match *change {
            ModeChange::Push(mode) | ModeChange::Goto(mode) => Some(mode),
            ModeChange::Pop => None,
        };

        match member {
            Member::Use(name) => Vec::from_iter(self.by_name.get(name.text.as_str()).copied()),
            Member::Rule(rule) => rules[*rule].changes.iter().filter_map(entered).collect(),
        }
    }

    /// The modes, given the meaning of each rule.
    pub(super) fn finish(
        self,
        forms: &[Option<RuleForms>],
        errors: &mut Vec<Diagnostic>,
    ) -> Vec<Mode> {
        // With `use`, a short text can ask for any number of copies of its rules.
        let allowed = self.written.settings.limits.nfa_states;
        let mut visited = 0;
        let mut modes = Vec::new();

        for (index, Declared { name, variant, .. }) in self.declared.iter().enumerate() {
            let mut rules = Vec::new();
            if visited <= allowed {
                visited += self.gather_rules(index, &mut rules);
                if visited > allowed && index > 0 {
                    let cause = LimitError::new(Limit::NfaStates, allowed);
                    errors.push(Diagnostic::over_limit(name.span, &name.text, &cause));
                }
            }

            let sound = || {
                rules
                    .iter()
                    .filter_map(|&rule| Some((rule, forms[rule].as_ref()?)))
            };
            let anchored = sound().any(|(_, forms)| forms.has_line_start());
            let branches = sound().flat_map(|(rule, forms)| forms.branches(rule, anchored));

            modes.push(Mode {
                name: name.text.clone(),
                variant: variant.clone(),
                anchored,
                branches: branches.collect(),
            });
        }

        modes
    }

    /// Lists the rules of a mode in order, each once. Returns the number of members visited.
    fn gather_rules(&self, mode: usize, rules: &mut Vec<usize>) -> usize {
        let mut included = HashSet::from([mode]);
        let mut open = vec![self.declared[mode].members.iter()];
        let mut visited = 0;

        while let Some(members) = open.last_mut() {
            visited += 1;
            match members.next() {
                None => drop(open.pop()),
                Some(Member::Rule(rule)) => rules.push(*rule),
                Some(Member::Use(name)) => {
                    let used = self.by_name.get(name.text.as_str()).map(|id| id.index());
                    let new = used.filter(|&used| included.insert(used));
                    open.extend(new.map(|used| self.declared[used].members.iter()));
                }
            }
        }

        visited
    }
}
