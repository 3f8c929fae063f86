//! The subset construction.
//!
//! A DFA state stands for an ε-closed set of NFA states, but is stored by its *kernel*: the
//! members that a symbol can lead to, and the start. A subset is the closure of its kernel, so the
//! two identify each other. The kernel is far smaller, and the targets of a move usually form a
//! known kernel as they are, so most transitions are found with no closure at all.

use super::blame::blame;
use super::closure::StateSet;
use super::kernels::Kernels;
use super::rows::{Buckets, Rows};
use super::{Dfa, DfaState, Nfa, NfaState, Symbol};
use crate::limits::{Budget, LimitError, Limits};

/// The work of finding and keeping one transition, besides that of its subset.
pub(super) const STEPS_PER_TRANSITION: usize = 4;

/// Builds the DFA whose states are the reachable subsets of `nfa`'s states.
///
/// States are numbered breadth-first, and the empty subset is left out. Where a subset accepts
/// several rules, the earliest wins.
///
/// # Errors
///
/// If the DFA passes [`Limits::dfa_states`]. The error names the rule most to blame.
pub fn determinize(nfa: &Nfa, limits: &Limits) -> Result<Dfa, LimitError> {
    Ok(construct(nfa, &mut Budget::new(limits))?.0)
}

/// The DFA, and the kernel of each of its states.
pub(crate) fn construct(
    nfa: &Nfa,
    budget: &mut Budget,
) -> Result<(Dfa, Rows<NfaState>), LimitError> {
    construct_from(nfa, &[nfa.start()], budget)
}

/// Like [`construct`], for a run that starts in all of `starts` at once.
pub(crate) fn construct_from(
    nfa: &Nfa,
    starts: &[NfaState],
    budget: &mut Budget,
) -> Result<(Dfa, Rows<NfaState>), LimitError> {
    let mut construction = Construction {
        nfa,
        budget,
        in_kernels: kernel_states(nfa, starts),
        kernels: Kernels::new(),
        set: StateSet::new(nfa),
        scratch: Vec::new(),
    };

    match construction.run(starts) {
        Ok(dfa) => Ok((dfa, construction.kernels.into_rows())),
        Err(error) => {
            let rule = blame(nfa, construction.kernels.rows(), error.limit());
            Err(error.blaming(rule))
        }
    }
}

/// For each state, whether it is a start or a symbol leads to it.
fn kernel_states(nfa: &Nfa, starts: &[NfaState]) -> Box<[bool]> {
    let mut marks = vec![false; nfa.state_count()];
    for start in starts {
        marks[start.index()] = true;
    }
    for &(_, target) in nfa.states().flat_map(|state| nfa.moves(state)) {
        marks[target.index()] = true;
    }

    marks.into()
}

struct Construction<'a> {
    nfa: &'a Nfa,
    budget: &'a mut Budget,
    in_kernels: Box<[bool]>,
    kernels: Kernels,
    set: StateSet,
    scratch: Vec<NfaState>,
}

impl Construction<'_> {
    fn run(&mut self, starts: &[NfaState]) -> Result<Dfa, LimitError> {
        let mut dfa = Dfa::new(self.nfa.alphabet().clone());
        let mut moves = Buckets::new(self.nfa.alphabet().len());
        self.state_for(starts)?;

        while dfa.state_count() < self.kernels.rows().len() {
            self.set.assign(self.kernels.rows().row(dfa.state_count()));
            self.close()?;
            let accepts = self.nfa.winner(self.set.members());
            self.gather_moves(&mut moves)?;

            // Neighbouring symbols often move alike, as the letters of an identifier do.
            let mut previous: (&[NfaState], DfaState) = (&[], dfa.start());
            for (symbol, targets) in moves.filled() {
                self.budget.spend(STEPS_PER_TRANSITION)?;
                if targets != previous.0 {
                    previous = (targets, self.state_for(targets)?);
                }
                dfa.push_transition(Symbol::new(symbol), previous.1);
            }

            moves.clear();
            dfa.end_state(accepts);
        }

        Ok(dfa)
    }

    fn close(&mut self) -> Result<(), LimitError> {
        let followed = self.set.close(self.nfa);
        self.budget.spend(followed + self.set.members().len())
    }

    /// Sorts the targets of the current subset's moves by symbol.
    fn gather_moves(&mut self, moves: &mut Buckets<NfaState>) -> Result<(), LimitError> {
        for &state in self.set.members() {
            for &(label, target) in self.nfa.moves(state) {
                let symbols = self.nfa.symbols(label);
                self.budget.spend(symbols.len())?;
                for symbol in symbols {
                    moves.push(symbol.index(), target);
                }
            }
        }

        Ok(())
    }

    /// The DFA state for the closure of `targets`, added if it is new.
    fn state_for(&mut self, targets: &[NfaState]) -> Result<DfaState, LimitError> {
        self.budget.spend(targets.len())?;
        self.set.assign(targets);
        if let Some(state) = self.kernels.find(&self.set) {
            return Ok(state);
        }

        // The ε-moves may have added states to the kernel, so it is looked up again.
        self.close()?;
        self.scratch.clear();
        for &state in self.set.members() {
            if self.in_kernels[state.index()] {
                self.scratch.push(state);
            }
        }
        self.set.assign(&self.scratch);
        if let Some(state) = self.kernels.find(&self.set) {
            return Ok(state);
        }

        let state = self.kernels.insert(&self.set);
        self.budget.allow_dfa_states(state.index() + 1)?;
        Ok(state)
    }
}
