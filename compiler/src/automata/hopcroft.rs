//! Hopcroft's minimisation.
//!
//! States start in one block for each rule and one for those that accept nothing. A block is taken
//! from a work list as the *splitter*, and any block is split in which some states move into the
//! splitter on a symbol and others do not. Only the smaller part of a split joins the list, so a
//! state is in a splitter O(log n) times.
//!
//! The DFA is partial. Dead states are left out, as the trap they all equal; the trap is the one
//! initial block that need not be a splitter.

use super::partition::Partition;
use super::rows::Buckets;
use super::{Dfa, DfaState, Symbol};

/// Builds the DFA with the fewest states that accepts the same words for the same rules.
///
/// States are numbered breadth-first. Those that cannot reach an accepting state are removed,
/// except that the start always remains.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let partition = refine(dfa, &mut ());
    dfa.quotient(|state| partition.block_of(state), |_| false).0
}

/// Follows the algorithm as it works.
pub(crate) trait Observer {
    /// The block `splitter` was taken from the work list.
    fn take(&mut self, _partition: &Partition, _splitter: usize) {}

    /// The moves into the splitter on `symbol` split a block into `parts`.
    fn split(&mut self, _partition: &Partition, _symbol: Symbol, _parts: (usize, usize)) {}
}

impl Observer for () {}

/// Partitions the live states of `dfa` into blocks of equivalent states.
pub(crate) fn refine(dfa: &Dfa, observer: &mut impl Observer) -> Partition {
    let predecessors = dfa.predecessors();
    let live = dfa.live_states(&predecessors);

    let mut states: Vec<DfaState> = dfa.states().filter(|s| live[s.index()]).collect();
    states.sort_by_key(|&state| dfa.accepts(state));
    let by_rule = states.chunk_by(|&a, &b| dfa.accepts(a) == dfa.accepts(b));
    let mut partition = Partition::new(dfa.state_count(), by_rule);

    // The work list is a stack. The largest block goes at the bottom, so that it has been split
    // into smaller ones by the time it is used as a splitter.
    let mut work_list: Vec<usize> = (0..partition.len()).collect();
    work_list.sort_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
    let mut sources = Buckets::new(dfa.alphabet().len());

    while let Some(splitter) = work_list.pop() {
        observer.take(&partition, splitter);

        for state in partition.members(splitter) {
            for &(symbol, source) in predecessors.row(state.index()) {
                if partition.has_company(source) {
                    sources.push(symbol.index(), source);
                }
            }
        }

        for (symbol, states) in sources.filled() {
            for &state in states {
                partition.mark(state);
            }
            while let Some((old, new)) = partition.split_next() {
                observer.split(&partition, Symbol::new(symbol), (old, new));
                work_list.push(new);
            }
        }
        sources.clear();
    }

    partition
}
