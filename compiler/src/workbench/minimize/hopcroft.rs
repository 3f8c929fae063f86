//! The working of Hopcroft's algorithm.

use super::Subject;
use crate::automata::Symbol;
use crate::automata::hopcroft::{Observer, refine};
use crate::automata::partition::Partition;
use crate::workbench::Steps;

/// The number of the block that each row of the table ends up in. A state from which no word is
/// accepted is in no block, and its number means nothing.
pub(super) fn blocks(subject: &Subject, steps: &mut Steps) -> Vec<usize> {
    steps.section("Minimisation by Hopcroft's algorithm");

    let mut recorder = Recorder {
        subject,
        steps,
        splitter: None,
        has_split: false,
    };
    let partition = refine(&subject.dfa, &mut recorder);
    recorder.finish_splitter();

    let mut blocks = vec![0; subject.rows.len()];
    for state in subject.dfa.states() {
        blocks[subject.rows[state.index()].index()] = partition.block_of(state).unwrap_or_default();
    }

    blocks
}

struct Recorder<'a> {
    subject: &'a Subject<'a>,
    steps: &'a mut Steps,
    /// The members that the current splitter had when it was taken.
    splitter: Option<String>,
    has_split: bool,
}

impl Recorder<'_> {
    fn finish_splitter(&mut self) {
        if let Some(splitter) = self.splitter.take().filter(|_| !self.has_split) {
            self.steps.row(|| [splitter.as_str(), "any", "nothing"]);
        }
        self.has_split = false;
    }
}

impl Observer for Recorder<'_> {
    fn take(&mut self, partition: &Partition, splitter: usize) {
        if !self.steps.is_on() {
            return;
        }

        let automaton = self.subject.automaton;
        let members = |block| self.subject.rows_of(partition.members(block));

        if self.splitter.is_none() {
            let blocks = automaton.spell_blocks((0..partition.len()).map(members));
            self.steps
                .line(|| format!("Start with {blocks}, each on the work list."));
            self.steps
                .line(|| "The smaller part of a split joins the list.".to_owned());
            self.steps.row(|| ["Splitter", "Symbol", "Splits", "Into"]);
        }

        let spelled = automaton.spell_set(members(splitter));
        self.finish_splitter();
        self.splitter = Some(spelled);
    }

    fn split(&mut self, partition: &Partition, symbol: Symbol, (old, new): (usize, usize)) {
        self.has_split = true;

        self.steps.row(|| {
            let automaton = self.subject.automaton;
            let parts = [old, new].map(|block| self.subject.rows_of(partition.members(block)));

            [
                self.splitter.clone().unwrap_or_default(),
                automaton.spell_symbol(symbol),
                automaton.spell_set(parts.concat()),
                automaton.spell_blocks(parts.into_iter()),
            ]
        });
    }
}
