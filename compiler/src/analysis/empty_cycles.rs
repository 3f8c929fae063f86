//! Finds empty matches that could lead from mode to mode for ever.
//!
//! While matches are empty the input stays the same, so each mode picks the same rule every time.
//! The DFAs of the modes are run side by side to find each way that they can pick, on any input.
//! Then the mode actions of those rules are followed.

use std::collections::{HashMap, HashSet, VecDeque};

use super::Stages;
use super::examples::spell;
use crate::automata::{Alphabet, Dfa, DfaState, RuleId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ModeChange};
use crate::limits::{Budget, LimitError};
use crate::pattern::{END_OF_INPUT, LINE_START};

/// The work of moving one mode on one character.
const STEPS_PER_MOVE: usize = 16;

/// A chain of empty matches counts as endless once it has this many more steps than there are
/// modes.
const MOST_EXTRA_STEPS: usize = 1_000;

/// The most modes of a cycle to show.
const MOST_SHOWN: usize = 8;

/// A mode that has an empty branch.
struct Mode<'a> {
    index: usize,
    dfa: &'a Dfa,
    /// For each state, whether an empty branch can win there or later.
    may_end_empty: Box<[bool]>,
}

/// How far one mode's DFA has come on the text that all the modes are reading.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    /// `None` once nothing that follows can change the outcome.
    state: Option<DfaState>,
    /// The rule of the best match so far, if that is empty.
    empty: Option<usize>,
}

/// The error for a cycle, if there is one.
pub(super) fn error(grammar: &Grammar, stages: &[Stages]) -> Option<Diagnostic> {
    // The stack of modes is finite, so matches that only pop come to an end.
    let branches = grammar.modes.iter().flat_map(|mode| &mode.branches);
    let mut empty_rules = branches
        .filter(|branch| branch.is_empty)
        .map(|branch| branch.rule);
    let suspect = empty_rules.find(|&rule| {
        grammar.rules[rule]
            .changes
            .iter()
            .any(|&change| change != ModeChange::Pop)
    })?;

    let mut search = Search::new(grammar, stages);
    search
        .run()
        .unwrap_or_else(|cause| Some(grammar.over_limit(suspect, &cause)))
}

struct Search<'a> {
    grammar: &'a Grammar,
    modes: Vec<Mode<'a>>,
    budget: Budget,
    /// The choices of a rule for each mode that have been tried already, and lead to no cycle.
    harmless: HashSet<Vec<Option<usize>>>,
}

impl<'a> Search<'a> {
    fn new(grammar: &'a Grammar, stages: &'a [Stages]) -> Self {
        let mode = |(index, stages): (usize, &'a Stages)| {
            let (dfa, branches) = (&stages.minimal, &grammar.modes[index].branches);
            branches.iter().any(|branch| branch.is_empty).then(|| {
                let is_empty = |branch: &RuleId| branches[branch.index()].is_empty;
                let only_empty = dfa
                    .clone()
                    .with_accepts(|s| dfa.accepts(s).filter(is_empty));

                Mode {
                    index,
                    dfa,
                    may_end_empty: only_empty.live_states(&dfa.predecessors()),
                }
            })
        };

        Self {
            grammar,
            modes: stages.iter().enumerate().filter_map(mode).collect(),
            budget: Budget::new(&grammar.limits),
            harmless: HashSet::new(),
        }
    }

    fn run(&mut self) -> Result<Option<Diagnostic>, LimitError> {
        let characters = self.characters()?;
        let start = |at_line_start: bool| {
            let progress = self.modes.iter().map(|Mode { dfa, .. }| {
                let anchored = dfa
                    .next_on(dfa.start(), LINE_START)
                    .filter(|_| at_line_start);
                Progress {
                    state: anchored.or(Some(dfa.start())),
                    empty: None,
                }
            });
            (progress.collect::<Vec<_>>(), Vec::new())
        };

        let mut queue = VecDeque::from([start(false), start(true)]);
        let mut seen = HashSet::new();

        while let Some((all, text)) = queue.pop_front() {
            self.budget
                .spend(characters.len() * (all.len() * STEPS_PER_MOVE + text.len()))?;

            for &character in &characters {
                let step = |(mode, &progress)| self.step(mode, progress, character);
                let next: Vec<_> = self.modes.iter().zip(&all).map(step).collect();
                let text = [&text[..], &[character]].concat();

                if character == END_OF_INPUT || next.iter().all(|mode| mode.state.is_none()) {
                    let picks = next.iter().map(|mode| mode.empty).collect();
                    if let Some(cycle) = self.cycle(picks)? {
                        return Ok(Some(self.describe(&cycle, &text)));
                    }
                } else if seen.insert(next.clone()) {
                    queue.push_back((next, text));
                }
            }
        }

        Ok(None)
    }

    /// One character of each class that the modes tell apart, and then the end of input.
    fn characters(&mut self) -> Result<Vec<u32>, LimitError> {
        let universe = self.grammar.source.universe();
        let classes = self
            .modes
            .iter()
            .flat_map(|mode| mode.dfa.alphabet().classes());
        let sets: Vec<_> = classes.chain([&universe]).cloned().collect();

        let (alphabet, _) = Alphabet::partition(&sets, 0, &mut self.budget)?;
        let examples = alphabet
            .classes()
            .iter()
            .filter_map(|c| c.intersection(&universe).example());
        Ok(examples.chain([END_OF_INPUT]).collect())
    }

    fn step(&self, mode: &Mode<'_>, progress: Progress, character: u32) -> Progress {
        let Some(state) = progress.state else {
            return progress;
        };

        let next = mode.dfa.next_on(state, character);
        let verdict = next.and_then(|next| mode.dfa.accepts(next));
        let empty = match verdict.or_else(|| mode.dfa.accepts_before(state, character)) {
            None => progress.empty,
            Some(branch) => {
                let branch = &self.grammar.modes[mode.index].branches[branch.index()];
                branch.is_empty.then_some(branch.rule)
            }
        };

        let state = next.filter(|next| empty.is_some() || mode.may_end_empty[next.index()]);
        Progress { state, empty }
    }

    /// Finds a cycle of modes and rules, given that each mode matches its empty rule in `picks`.
    fn cycle(
        &mut self,
        picks: Vec<Option<usize>>,
    ) -> Result<Option<Vec<(usize, usize)>>, LimitError> {
        if !self.harmless.insert(picks.clone()) {
            return Ok(None);
        }

        let picked = self
            .modes
            .iter()
            .zip(picks)
            .filter_map(|(mode, rule)| Some((mode.index, rule?)));
        let rule_of: HashMap<usize, usize> = picked.collect();
        let longest = rule_of.len() + MOST_EXTRA_STEPS;

        for first in self.modes.iter().map(|mode| mode.index) {
            // The modes that were on the stack before this chain are unknown, so popping one gives
            // `None`.
            let (mut mode, mut pushed, mut path) = (Some(first), Vec::new(), Vec::new());
            let mut popped_below = 0;

            while let Some((&current, &rule)) = mode.and_then(|mode| rule_of.get_key_value(&mode)) {
                path.push((current, rule));
                self.budget.spend(self.grammar.rules[rule].changes.len())?;

                for change in &self.grammar.rules[rule].changes {
                    mode = match *change {
                        ModeChange::Goto(target) => Some(target.index()),
                        ModeChange::Push(target) => {
                            pushed.push(mode);
                            Some(target.index())
                        }
                        ModeChange::Pop => {
                            popped_below += usize::from(pushed.is_empty());
                            pushed.pop().flatten()
                        }
                    };
                }

                if path.len() == longest {
                    // A cycle that keeps popping more modes than it pushes will empty the stack,
                    // and so it ends.
                    if popped_below > longest / (rule_of.len() + 1) / 2 {
                        break;
                    }
                    return Ok(Some(last_round(&path)));
                }
            }
        }

        Ok(None)
    }

    fn describe(&self, cycle: &[(usize, usize)], text: &[u32]) -> Diagnostic {
        let grammar = self.grammar;
        let name = |&(mode, _): &(usize, usize)| grammar.modes[mode].name.as_str();

        let mut names: Vec<_> = cycle.iter().take(MOST_SHOWN).map(name).collect();
        names.extend((cycle.len() > MOST_SHOWN).then_some("…"));
        names.push(name(&cycle[0]));

        let message = format!(
            "empty matches can go round for ever: {}",
            names.join(" -> ")
        );
        let mut error =
            Diagnostic::error(grammar.rules[cycle[0].1].span, message).label("this takes nothing");
        for &(_, rule) in cycle[1..]
            .iter()
            .take(MOST_SHOWN)
            .filter(|(_, r)| *r != cycle[0].1)
        {
            error = error.related(grammar.rules[rule].span, "nor does this");
        }

        let input = match text {
            [END_OF_INPUT] => "at the end of input".to_owned(),
            _ => format!("before `{}`", spell(text, grammar.source)),
        };
        error
            .note(format!("{input}, none of these modes has a longer match"))
            .help("give one of them a rule for that, or make an empty match depend on what follows")
    }
}

/// The cycle at the end of `path`: the steps since its last step was previously taken.
fn last_round(path: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let (last, earlier) = path.split_last().expect("a path has a step");
    let start = earlier.iter().rposition(|step| step == last).unwrap_or(0);

    let mut round = earlier[start..].to_vec();
    let first = (0..round.len()).min_by_key(|&index| round[index]);
    round.rotate_left(first.unwrap_or(0));
    round
}
