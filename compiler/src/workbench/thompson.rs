//! Automata from regexes and rules, with the working of Thompson's construction.

use std::collections::{BTreeMap, BTreeSet};

use super::regex::Style;
use super::tree::operator_name;
use super::{Automaton, Error, Kind, Regex, Steps, SymbolNames};
use crate::automata::NfaState;
use crate::automata::thompson::{Observer, construct};
use crate::limits::Limits;
use crate::pattern::{Node, Pattern};

impl Automaton {
    /// The ε-NFA that Thompson's construction gives for `pattern`, with states named 0, 1, 2, …
    ///
    /// # Errors
    ///
    /// If the NFA passes `limits`.
    pub fn from_pattern(
        pattern: &Pattern,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        Self::thompson(
            std::slice::from_ref(pattern),
            Vec::new(),
            &SymbolNames::default(),
            limits,
            steps,
        )
    }

    /// Like [`Self::from_pattern`], for a regex that may have named symbols.
    ///
    /// # Errors
    ///
    /// If the NFA passes `limits`.
    pub fn from_regex(regex: &Regex, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        let patterns = std::slice::from_ref(regex.pattern());
        Self::thompson(patterns, Vec::new(), regex.symbol_names(), limits, steps)
    }

    /// The ε-NFA of several named patterns. Where two match a word, the earlier wins.
    ///
    /// # Errors
    ///
    /// If the NFA passes `limits`.
    pub fn from_rules(
        rules: &[(String, Pattern)],
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        let (names, patterns): (Vec<_>, Vec<_>) = rules.iter().cloned().unzip();
        Self::thompson(&patterns, names, &SymbolNames::default(), limits, steps)
    }

    fn thompson(
        patterns: &[Pattern],
        rules: Vec<String>,
        names: &SymbolNames,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        steps.section("Thompson's construction");
        steps.row(|| ["Part", "Case", "Start", "End", "New moves"]);

        let mut recorder = Recorder {
            style: Style {
                notation: steps.notation,
                names,
            },
            steps,
            open: Vec::new(),
        };
        let nfa = construct(patterns, limits, &mut recorder)?;

        if patterns.len() > 1 {
            steps.line(|| "State 0 has an ε-move to the start of each rule.".to_owned());
        }

        Ok(Self {
            names: nfa.states().map(|s| s.index().to_string()).collect(),
            nfa,
            numbered: true,
            origins: BTreeMap::new(),
            rules,
            symbol_names: names.clone(),
            implicit: BTreeSet::new(),
            kind: Kind::Acceptor,
            state_outputs: BTreeMap::new(),
            move_outputs: BTreeMap::new(),
        })
    }
}

/// Writes a row for each part of a pattern as it is finished.
struct Recorder<'a> {
    steps: &'a mut Steps,
    style: Style<'a>,
    /// The ε-moves of each part that is not finished, outermost first.
    open: Vec<Vec<(NfaState, NfaState)>>,
}

impl Observer for Recorder<'_> {
    fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    fn epsilon(&mut self, from: NfaState, to: NfaState) {
        if let Some(moves) = self.open.last_mut() {
            moves.push((from, to));
        }
    }

    fn leave(&mut self, pattern: &Pattern, start: NfaState, end: NfaState) {
        let epsilons = self.open.pop().unwrap_or_default();

        self.steps.row(|| {
            let arrow = |from: NfaState, label: &str, to: NfaState| {
                format!("{} -{label}→ {}", from.index(), to.index())
            };

            let mut moves: Vec<_> = epsilons.iter().map(|e| arrow(e.0, "ε", e.1)).collect();
            match pattern.node() {
                Node::Set(set) => moves.push(arrow(start, &self.style.names.spell_class(set), end)),
                Node::Concat(_) => moves.push("none: each part starts where the last ends".into()),
                Node::Not(..) | Node::And(..) | Node::Minus(..) | Node::Until(..) => {
                    moves.push("and those of its minimal DFA".into());
                }
                _ => {}
            }

            [
                self.style.abbreviate(pattern),
                operator_name(pattern.node()),
                start.index().to_string(),
                end.index().to_string(),
                moves.join(", "),
            ]
        });
    }
}
