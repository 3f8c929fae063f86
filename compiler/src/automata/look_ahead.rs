//! Makes a DFA decide its look-aheads while it reads on.
//!
//! A branch with a look-ahead reads its match, then [`LOOK_AHEAD`], then a text that proves the
//! test. But a lexer never reads that pseudo-character. It reads on in case a longer match comes,
//! and keeps the last verdict that it passes.
//!
//! So each state built here also follows the tests that earlier matches have left undecided, the
//! latest first. When a test comes true it gives a verdict, unless a better match has been found
//! since the test began. Its branch then gives back the text that was read in the meantime.
//!
//! In the result, `LOOK_AHEAD` is always followed by just one symbol, which is that of the next
//! character.

use super::explore::explore;
use super::{Dfa, DfaState, RuleId, Symbol, minimize};
use crate::limits::{Budget, LimitError};
use crate::pattern::{END_OF_INPUT, LINE_START, LOOK_AHEAD};

/// The undecided tests that began at one place in the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct OpenTest {
    state: DfaState,
    /// The branch that matched up to that place with no test. A test can win only for an earlier
    /// branch.
    rival: Option<RuleId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Reading {
    /// The state of the original DFA, or `None` once no match can grow and only tests are left.
    state: Option<DfaState>,
    open: Vec<OpenTest>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    Reading(Reading),
    /// `LOOK_AHEAD` has been read.
    Looking(Reading),
    Verdict(RuleId),
}

/// The `minimal` DFA with any look-aheads decided on the way, and minimal again.
pub(crate) fn decided(minimal: Dfa, budget: &mut Budget) -> Result<Dfa, LimitError> {
    match minimal.alphabet().symbol_of(LOOK_AHEAD) {
        Some(mark) => Ok(minimize(&decide(&minimal, mark, budget)?)),
        None => Ok(minimal),
    }
}

fn decide(dfa: &Dfa, mark: Symbol, budget: &mut Budget) -> Result<Dfa, LimitError> {
    let symbol = |character| dfa.alphabet().symbol_of(character);
    let (line_start, end) = (symbol(LINE_START), symbol(END_OF_INPUT));
    let tests = Tests::new(dfa, mark);

    let step = |state: &State, symbol: Symbol| match state {
        State::Reading(reading) if symbol == mark => {
            let has_tests = !reading.open.is_empty() || tests.opening(reading).is_some();
            has_tests.then(|| State::Looking(reading.clone()))
        }
        State::Reading(reading) => {
            let state = reading.state.and_then(|state| dfa.next(state, symbol));
            let open = match [line_start, end].contains(&Some(symbol)) {
                true => Vec::new(),
                false => tests.advance(reading, symbol).1,
            };

            (state.is_some() || !open.is_empty()).then_some(State::Reading(Reading { state, open }))
        }
        State::Looking(reading) => {
            let verdict = tests.advance(reading, symbol).0;
            verdict
                .filter(|_| verdict != tests.accepts(reading))
                .map(State::Verdict)
        }
        State::Verdict(_) => None,
    };
    let accepts = |state: &State| match state {
        State::Reading(reading) => tests.accepts(reading),
        State::Looking(_) => None,
        State::Verdict(rule) => Some(*rule),
    };

    let start = State::Reading(Reading {
        state: Some(dfa.start()),
        open: Vec::new(),
    });
    Ok(explore(dfa.alphabet(), start, step, accepts, budget)?.0)
}

struct Tests<'a> {
    dfa: &'a Dfa,
    mark: Symbol,
    /// For each state, the earliest branch that can accept after one symbol or more.
    earliest_ahead: Vec<Option<RuleId>>,
}

impl<'a> Tests<'a> {
    fn new(dfa: &'a Dfa, mark: Symbol) -> Self {
        let predecessors = dfa.predecessors();
        let mut earliest_ahead = vec![None; dfa.state_count()];

        let mut accepting: Vec<_> = dfa.states().filter(|&s| dfa.accepts(s).is_some()).collect();
        accepting.sort_by_key(|&state| dfa.accepts(state));

        for goal in accepting {
            let mut pending = vec![goal];
            while let Some(state) = pending.pop() {
                for &(_, source) in predecessors.row(state.index()) {
                    if earliest_ahead[source.index()].is_none() {
                        earliest_ahead[source.index()] = dfa.accepts(goal);
                        pending.push(source);
                    }
                }
            }
        }

        Self {
            dfa,
            mark,
            earliest_ahead,
        }
    }

    /// The branch that matches here whatever comes next.
    fn accepts(&self, reading: &Reading) -> Option<RuleId> {
        self.dfa.accepts(reading.state?)
    }

    /// The tests that open here.
    fn opening(&self, reading: &Reading) -> Option<OpenTest> {
        Some(OpenTest {
            state: self.dfa.next(reading.state?, self.mark)?,
            rival: self.accepts(reading),
        })
    }

    /// The verdict here if `symbol` comes next, and the tests that are open after it.
    fn advance(&self, reading: &Reading, symbol: Symbol) -> (Option<RuleId>, Vec<OpenTest>) {
        let mut verdict = self.accepts(reading);
        let mut open: Vec<OpenTest> = Vec::new();

        // A match here is longer than any that an older test could prove.
        let older = reading
            .open
            .iter()
            .filter(|_| self.accepts(reading).is_none());

        for test in self.opening(reading).iter().chain(older) {
            let Some(state) = self.dfa.next(test.state, symbol) else {
                continue;
            };

            let proven = self
                .dfa
                .accepts(state)
                .filter(|&rule| beats(rule, test.rival));
            let test = OpenTest {
                state,
                rival: proven.or(test.rival),
            };

            let can_win = self.earliest_ahead[state.index()].is_some_and(|r| beats(r, test.rival));
            if can_win && !open.contains(&test) {
                open.push(test);
            }
            if proven.is_some() {
                verdict = proven;
                break;
            }
        }

        (verdict, open)
    }
}

fn beats(rule: RuleId, rival: Option<RuleId>) -> bool {
    rival.is_none_or(|rival| rule < rival)
}
