//! Chooses the part of a rules file that an operand means: a mode, or the rules of one name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lexloom_compiler::analysis::Analysis;
use lexloom_compiler::grammar::{Branch, Grammar, ModeId, Source};
use lexloom_compiler::pattern::{CharSet, Pattern};
use lexloom_compiler::workbench::{Automaton, Tree};

use super::Options;
use crate::error::{Error, Result};
use crate::{rules, terminal};

/// The most names that a message lists.
const MOST_LISTED: usize = 20;

pub(crate) struct Selection {
    path: PathBuf,
    pub(crate) analysis: Analysis,
    /// The mode, unless only the rules of one name were chosen.
    pub(crate) mode: Option<ModeId>,
    /// The chosen branches, in the order of their rules.
    pub(super) branches: Vec<Branch>,
    /// Whether the mode is Main only because none was named.
    is_default: bool,
}

impl Selection {
    /// Loads the rules at `path`. `name` is the `NAME` of `FILE.loom:NAME`, a rule's or else a
    /// mode's.
    pub(super) fn load(path: &Path, name: Option<&str>, options: &Options) -> Result<Self> {
        let analysis = rules::analyze(path, &options.limits())?;
        rules::warn(&analysis.warnings);

        let grammar = &analysis.grammar;
        let (mut rule, mut mode) = (options.rule.as_deref(), options.mode.as_deref());
        match name {
            Some(name) if is_only_a_mode(grammar, name) => mode = Some(name),
            Some(name) => rule = Some(name),
            None => {}
        }

        let in_file = |cause| Error::at(path.display(), cause);
        let named_mode = mode
            .map(|name| find_mode(grammar, name))
            .transpose()
            .map_err(in_file)?;
        let mode = rule.is_none().then(|| named_mode.unwrap_or(ModeId::new(0)));

        let mut branches = branches(grammar, mode.or(named_mode));
        if let Some(rule) = rule {
            let names = branches.iter().map(|branch| grammar.rule_name(branch.rule));
            if !names.clone().any(|name| name == rule) {
                return Err(in_file(unknown("rule", rule, names)));
            }
            branches.retain(|branch| grammar.rule_name(branch.rule) == rule);
        }

        Ok(Self {
            path: path.to_owned(),
            is_default: mode.is_some() && named_mode.is_none(),
            analysis,
            mode,
            branches,
        })
    }

    /// Says so if there are modes that the automaton leaves out without having been asked to.
    pub(super) fn note_other_modes(&self) {
        let others = &self.analysis.grammar.modes[1..];
        if self.is_default && !others.is_empty() {
            let names = list(others.iter().map(|mode| mode.name.as_str()));
            terminal::note(format_args!(
                "{}: this is mode Main; `--mode` chooses another: {names}",
                self.path.display()
            ));
        }
    }

    /// Says so if `automaton` has symbols that look like characters, but are bytes.
    pub(super) fn note_bytes(&self, automaton: &Automaton) {
        let high_bytes = CharSet::range('\u{80}', '\u{FF}');
        let is_high = |class: &CharSet| !class.intersection(&high_bytes).is_empty();

        if self.matches_bytes() && automaton.alphabet().classes().iter().any(is_high) {
            terminal::note(format_args!(
                "{}: these rules read bytes, so a symbol such as `é` is the byte 0xE9",
                self.path.display()
            ));
        }
    }

    /// Each pattern, with the name of its rule.
    pub(super) fn patterns(&self) -> Vec<(String, Pattern)> {
        let name = |branch: &Branch| self.analysis.grammar.rule_name(branch.rule).to_owned();
        self.branches
            .iter()
            .map(|branch| (name(branch), branch.pattern.clone()))
            .collect()
    }

    pub(super) fn matches_bytes(&self) -> bool {
        self.analysis.grammar.source == Source::Bytes
    }

    /// `word` as the automaton reads it: in a lexer over bytes, with a character for each byte.
    pub(crate) fn as_read(&self, word: &str) -> String {
        if self.matches_bytes() {
            word.bytes().map(char::from).collect()
        } else {
            word.to_owned()
        }
    }

    pub(super) fn tree(&self) -> Tree {
        let rule = |(name, pattern): &(String, Pattern)| {
            Tree::new(name, vec![Tree::from_pattern(pattern)])
        };

        match &self.patterns()[..] {
            [only] => rule(only),
            all => Tree::new("rules", all.iter().map(rule).collect()),
        }
    }
}

fn is_only_a_mode(grammar: &Grammar, name: &str) -> bool {
    find_mode(grammar, name).is_ok() && grammar.kinds.iter().all(|kind| kind.name != name)
}

fn find_mode(grammar: &Grammar, name: &str) -> Result<ModeId, String> {
    let names = grammar.modes.iter().map(|mode| mode.name.as_str());
    let index = names.clone().position(|known| known == name);

    index
        .map(ModeId::new)
        .ok_or_else(|| unknown("mode", name, names))
}

/// The branches of one mode, or of all. A rule that modes share is taken once.
fn branches(grammar: &Grammar, only: Option<ModeId>) -> Vec<Branch> {
    if let Some(mode) = only {
        return grammar.modes[mode.index()].branches.clone();
    }

    let mut first_modes = HashMap::new();
    let mut branches = Vec::new();
    for (index, mode) in grammar.modes.iter().enumerate() {
        let is_first = |branch: &&Branch| *first_modes.entry(branch.rule).or_insert(index) == index;
        branches.extend(mode.branches.iter().filter(is_first).cloned());
    }

    branches
}

fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    format!(
        "no {what} is named `{name}`; the {what}s are {}",
        list(known)
    )
}

fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut listed: Vec<&str> = Vec::new();
    for name in names {
        if listed.len() == MOST_LISTED {
            listed.push("…");
            break;
        }
        if !listed.contains(&name) {
            listed.push(name);
        }
    }

    listed.join(", ")
}
