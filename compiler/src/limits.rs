//! Bounds on what the compiler will build, and the error for passing one.

use std::fmt;

use crate::pattern::RuleId;

/// The steps of work that a construction is allowed for each DFA state in the limit.
const STEPS_PER_STATE: usize = 600;

/// A whole lexer may take this many times the work that is allowed for one automaton.
const AUTOMATA_PER_LEXER: usize = 4;

/// How large the rules and their automata may grow before they are refused.
///
/// ```
/// let mut limits = lexloom_compiler::limits::Limits::default();
/// limits.dfa_states = 500_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply a pattern may nest. The default is 250.
    pub nesting: usize,
    /// The most states in an NFA. The default is 1,000,000.
    pub nfa_states: usize,
    /// The most states in a DFA. The default is 100,000.
    ///
    /// A DFA can be costly with few states, if its subsets or its alphabet are huge, so the work
    /// of building one is bounded too, as is that of all a lexer's automata and of its tables.
    /// Raising this limit raises those bounds in proportion.
    pub dfa_states: usize,
    /// For each of the three limits above, in order, whether attributes in the rules are barred
    /// from changing it.
    pub(crate) pinned: [bool; 3],
}

impl Limits {
    /// The highest that [`Self::nesting`] can be raised, since patterns are walked by recursion.
    pub const DEEPEST_NESTING: usize = 1000;

    /// Sets a limit so that no attribute in the rules changes it, even if `value` is its default.
    pub fn pin(&mut self, limit: Limit, value: usize) {
        let (field, is_pinned) = self.entry(limit);
        (*field, *is_pinned) = (value, true);
    }

    /// Whether a caller has chosen `limit`, by pinning it or by moving it from its default.
    pub(crate) fn is_chosen(mut self, limit: Limit) -> bool {
        let (value, is_pinned) = self.entry(limit);

        *is_pinned || value != Self::default().entry(limit).0
    }

    /// The value of `limit`, and whether it is pinned.
    pub(crate) fn entry(&mut self, limit: Limit) -> (&mut usize, &mut bool) {
        let [nesting, nfa_states, dfa_states] = &mut self.pinned;

        match limit {
            Limit::Nesting => (&mut self.nesting, nesting),
            Limit::NfaStates => (&mut self.nfa_states, nfa_states),
            _ => (&mut self.dfa_states, dfa_states),
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 250,
            nfa_states: 1_000_000,
            dfa_states: 100_000,
            pinned: [false; 3],
        }
    }
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::nesting`].
    Nesting,
    /// [`Limits::nfa_states`].
    NfaStates,
    /// [`Limits::dfa_states`].
    DfaStates,
    /// The bound on work that follows from [`Limits::dfa_states`].
    Work,
    /// The bound on the work for all of a lexer's automata together, which follows from the same
    /// limit.
    Automata,
    /// The bound on the work for a lexer's tables, which follows from the same limit.
    Tables,
}

impl Limit {
    /// The name of the setting that raises this limit.
    pub fn setting(self) -> &'static str {
        match self {
            Self::Nesting => "max_nesting",
            Self::NfaStates => "max_nfa_states",
            Self::DfaStates | Self::Work | Self::Automata | Self::Tables => "max_states",
        }
    }
}

/// Something grew past one of the [`Limits`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitError {
    limit: Limit,
    allowed: usize,
    needed: Option<usize>,
    rule: Option<RuleId>,
}

impl LimitError {
    pub(crate) fn new(limit: Limit, allowed: usize) -> Self {
        Self {
            limit,
            allowed,
            needed: None,
            rule: None,
        }
    }

    /// Records the amount asked for, unless it is too large to have been counted.
    pub(crate) fn needing(mut self, needed: usize) -> Self {
        self.needed = (needed < usize::MAX).then_some(needed);
        self
    }

    pub(crate) fn blaming(mut self, rule: Option<RuleId>) -> Self {
        self.rule = rule;
        self
    }

    /// The limit that was passed.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The value that the limit had.
    pub fn allowed(&self) -> usize {
        self.allowed
    }

    /// The rule that contributed most, if the automaton was built from rules.
    pub fn rule(&self) -> Option<RuleId> {
        self.rule
    }

    /// How to raise the limit.
    pub fn help(&self) -> String {
        let setting = self.limit.setting();
        let flag = setting.replace('_', "-");

        format!("raise the limit with `--{flag} N`, or with `#![{setting} = N]` in the rules")
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let allowed = self.allowed;

        match (self.limit, self.needed) {
            (Limit::Nesting, _) => write!(f, "the pattern nests more than {allowed} deep"),
            (Limit::NfaStates, Some(needed)) => {
                write!(f, "the NFA needs {needed} states; the limit is {allowed}")
            }
            (Limit::NfaStates, None) => write!(f, "the NFA needs more than {allowed} states"),
            (Limit::DfaStates, _) => write!(f, "the DFA needs more than {allowed} states"),
            (Limit::Work, _) => write!(
                f,
                "the automaton takes more work to build than the limit of {allowed} states allows"
            ),
            (Limit::Automata, _) => write!(
                f,
                "together the automata take more work than the limit of {allowed} states allows"
            ),
            (Limit::Tables, _) => write!(
                f,
                "the tables grow larger than the limit of {allowed} states allows"
            ),
        }
    }
}

impl std::error::Error for LimitError {}

/// The work that a construction may still do.
///
/// A step is about one state or symbol visited and a few bytes kept, so this bounds time and
/// memory alike, and the outcome is the same on every machine.
#[derive(Debug)]
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    /// The limit that the error names when the budget runs out.
    limit: Limit,
    steps: usize,
    steps_left: usize,
}

impl Budget {
    /// The budget for one automaton.
    pub(crate) fn new(limits: &Limits) -> Self {
        Self::with_steps(limits, Limit::Work, STEPS_PER_STATE)
    }

    /// The budget for one stage of a whole lexer, however many modes and contexts that has.
    pub(crate) fn for_lexer(limits: &Limits, limit: Limit) -> Self {
        Self::with_steps(limits, limit, STEPS_PER_STATE * AUTOMATA_PER_LEXER)
    }

    fn with_steps(limits: &Limits, limit: Limit, per_state: usize) -> Self {
        // Lowering the limit on states does not lower the budget. Otherwise the error would blame
        // the work, and not the limit that the user set.
        let states = limits.dfa_states.max(Limits::default().dfa_states);
        let steps = states.saturating_mul(per_state);

        Self {
            limits: *limits,
            limit,
            steps,
            steps_left: steps,
        }
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), LimitError> {
        if steps > self.steps_left {
            return Err(LimitError::new(self.limit, self.limits.dfa_states));
        }

        self.steps_left -= steps;
        Ok(())
    }

    pub(crate) fn spent(&self) -> usize {
        self.steps - self.steps_left
    }

    pub(crate) fn allow_dfa_states(&self, count: usize) -> Result<(), LimitError> {
        if count > self.limits.dfa_states {
            return Err(LimitError::new(Limit::DfaStates, self.limits.dfa_states));
        }

        Ok(())
    }

    pub(crate) fn allow_nfa_states(&self, count: usize) -> Result<(), LimitError> {
        if count > self.limits.nfa_states {
            return Err(LimitError::new(Limit::NfaStates, self.limits.nfa_states).needing(count));
        }

        Ok(())
    }
}
