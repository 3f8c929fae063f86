//! Minimisation by the table of marked pairs.
//!
//! A pair is marked if just one of its states accepts, or if a symbol takes it to a marked pair.
//! Marks spread backwards, breadth-first, so the word that each mark stands for is a shortest one.

use std::collections::VecDeque;

use super::complete::Complete;
use crate::automata::Symbol;
use crate::limits::{Budget, LimitError};
use crate::workbench::Steps;
use crate::workbench::spelling::example_word;

/// The work of keeping one pair, besides a step for each symbol.
const STEPS_PER_PAIR: usize = 8;

/// Why the states of a pair differ.
#[derive(Clone, Copy)]
enum Mark {
    AtOnce,
    /// The symbol takes them to a pair that was marked earlier.
    After(Symbol),
}

/// The block of each state.
pub(super) fn blocks(
    dfa: &Complete,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Vec<usize>, LimitError> {
    let pairs = dfa.len().saturating_mul(dfa.len()) / 2;
    budget.spend(pairs.saturating_mul(dfa.alphabet.len() + STEPS_PER_PAIR))?;

    let table = Table::fill(dfa);
    table.record(steps);

    let first_alike = |q| (0..q).find(|&p| table.marks[q][p].is_none()).unwrap_or(q);
    Ok((0..dfa.len()).map(first_alike).collect())
}

struct Table<'a> {
    dfa: &'a Complete<'a>,
    /// The mark of the states `p` and `q`, where `p < q`, is `marks[q][p]`.
    marks: Vec<Vec<Option<Mark>>>,
}

impl<'a> Table<'a> {
    fn fill(dfa: &'a Complete) -> Self {
        let mut sources = vec![vec![Vec::new(); dfa.alphabet.len()]; dfa.len()];
        for (state, row) in dfa.next.iter().enumerate() {
            for (symbol, &target) in row.iter().enumerate() {
                sources[target][symbol].push(state);
            }
        }

        let mut marks: Vec<_> = (0..dfa.len()).map(|q| vec![None; q]).collect();
        let mut pending = VecDeque::new();
        for (p, q) in all_pairs(dfa).filter(|&(p, q)| dfa.accepts[p] != dfa.accepts[q]) {
            marks[q][p] = Some(Mark::AtOnce);
            pending.push_back((p, q));
        }

        while let Some((p, q)) = pending.pop_front() {
            for symbol in dfa.alphabet.symbols() {
                let (into_p, into_q) = (&sources[p][symbol.index()], &sources[q][symbol.index()]);

                for (r, s) in into_p
                    .iter()
                    .flat_map(|&r| into_q.iter().map(move |&s| ordered(r, s)))
                {
                    if marks[s][r].is_none() {
                        marks[s][r] = Some(Mark::After(symbol));
                        pending.push_back((r, s));
                    }
                }
            }
        }

        Self { dfa, marks }
    }

    /// A shortest word that tells `p` from `q`, if they are marked.
    fn word(&self, mut p: usize, mut q: usize) -> Option<String> {
        let mut symbols = Vec::new();
        while let Mark::After(symbol) = self.marks[q][p]? {
            symbols.push(symbol);
            (p, q) = ordered(
                self.dfa.next[p][symbol.index()],
                self.dfa.next[q][symbol.index()],
            );
        }

        Some(
            self.dfa
                .symbol_names
                .spell_word(&example_word(self.dfa.alphabet, &symbols)),
        )
    }

    fn record(&self, steps: &mut Steps) {
        let names = &self.dfa.names;

        steps.section("Minimisation by the table of marked pairs");
        if names.len() > 1 {
            steps.line(|| "A pair is marked by a shortest word that tells it apart.".to_owned());
            steps.row(|| std::iter::once("").chain(names[..names.len() - 1].iter().map(|n| &**n)));
        }

        for (q, name) in names.iter().enumerate().skip(1) {
            let cells = (0..q).map(|p| self.word(p, q).unwrap_or_else(|| "≡".to_owned()));
            steps.row(|| std::iter::once(name.clone()).chain(cells));
        }

        steps.line(|| {
            let unmarked = all_pairs(self.dfa).filter(|&(p, q)| self.marks[q][p].is_none());
            let spelled: Vec<_> = unmarked
                .map(|(p, q)| format!("({},{})", names[p], names[q]))
                .collect();

            match spelled[..] {
                [] => "Every pair is marked.".to_owned(),
                _ => format!("Unmarked, so equivalent: {}", spelled.join(", ")),
            }
        });
    }
}

fn all_pairs(dfa: &Complete) -> impl Iterator<Item = (usize, usize)> + use<> {
    let count = dfa.len();
    (0..count).flat_map(move |p| (p + 1..count).map(move |q| (p, q)))
}

fn ordered(p: usize, q: usize) -> (usize, usize) {
    (p.min(q), p.max(q))
}
