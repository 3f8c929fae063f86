//! The operators that Thompson's construction lacks: complement, intersection, difference, `until`.
//!
//! Their operands are made into minimal DFAs and combined. The result is spliced into the NFA.

use std::collections::HashMap;
use std::rc::Rc;

use super::product::{every_word, product};
use super::thompson::Construction;
use super::{Dfa, minimize, subsets};
use crate::limits::{Budget, LimitError};
use crate::pattern::{CharSet, Node, Pattern};

/// The work of building or minimising one state or transition.
pub(super) const STEPS_PER_PART: usize = 16;

/// What all the automata built for one set of rules share.
pub(super) struct Operators {
    pub(super) budget: Budget,
    /// The DFA of each operator and operand so far, by [`Pattern::identity`].
    dfas: HashMap<usize, Rc<Dfa>>,
}

type Minimal = Result<Rc<Dfa>, LimitError>;

impl Operators {
    pub(super) fn new(budget: Budget) -> Self {
        Self {
            budget,
            dfas: HashMap::new(),
        }
    }

    /// The minimal DFA of a pattern whose outermost operator is one of these.
    pub(super) fn resolve(&mut self, pattern: &Pattern) -> Minimal {
        // Inner operators are done first, from a list, so that nesting them costs no stack.
        let mut outermost_first = Vec::new();
        let mut pending = vec![pattern];

        while let Some(part) = pending.pop() {
            if !self.dfas.contains_key(&part.identity()) {
                pending.extend(part.node().operands());
                outermost_first.extend(needs_dfa(part).then_some(part));
            }
        }

        for part in outermost_first.into_iter().rev() {
            self.dfa_of(part)?;
        }
        self.dfa_of(pattern)
    }

    /// The minimal DFA of a pattern that the rules hold.
    fn dfa_of(&mut self, pattern: &Pattern) -> Minimal {
        if let Some(dfa) = self.dfas.get(&pattern.identity()) {
            return Ok(Rc::clone(dfa));
        }

        let dfa = match pattern.node() {
            Node::Not(operand, universe) => self.complement(operand, universe),
            Node::And(left, right) => self.combine(left, right, |l, r| l && r),
            Node::Minus(left, right) => self.combine(left, right, |l, r| l && !r),
            Node::Until(ending, universe) => self.until(ending, universe),
            _ => self.determinize(pattern),
        }?;

        self.dfas.insert(pattern.identity(), Rc::clone(&dfa));
        Ok(dfa)
    }

    fn complement(&mut self, operand: &Pattern, universe: &CharSet) -> Minimal {
        let operand = self.dfa_of(operand)?;
        let all = every_word(universe, &mut self.budget)?;
        self.minimal_product(&all, &operand, |l, r| l && !r)
    }

    fn combine(
        &mut self,
        left: &Pattern,
        right: &Pattern,
        accept: fn(bool, bool) -> bool,
    ) -> Minimal {
        let (left, right) = (self.dfa_of(left)?, self.dfa_of(right)?);
        self.minimal_product(&left, &right, accept)
    }

    fn minimal_product(
        &mut self,
        left: &Dfa,
        right: &Dfa,
        accept: fn(bool, bool) -> bool,
    ) -> Minimal {
        let (dfa, _) = product(left, right, accept, &mut self.budget)?;
        self.minimize(&dfa)
    }

    fn until(&mut self, ending: &Pattern, universe: &CharSet) -> Minimal {
        let anything = Pattern::anything(universe);
        let dfa = self.determinize(&Pattern::concat(vec![anything, ending.clone()]))?;
        self.minimize(&dfa.stopping_at_first_match())
    }

    fn determinize(&mut self, pattern: &Pattern) -> Minimal {
        self.budget.spend(pattern.size() * STEPS_PER_PART)?;
        let nfa = Construction::new(self, &mut ()).run(std::slice::from_ref(pattern))?;

        let (dfa, _) = subsets::construct(&nfa, &mut self.budget)?;
        self.minimize(&dfa)
    }

    fn minimize(&mut self, dfa: &Dfa) -> Minimal {
        let parts = dfa.state_count() + dfa.transition_count();
        self.budget.spend(parts * STEPS_PER_PART)?;

        Ok(Rc::new(minimize(dfa)))
    }
}

fn needs_dfa(pattern: &Pattern) -> bool {
    matches!(
        pattern.node(),
        Node::Not(..) | Node::And(..) | Node::Minus(..) | Node::Until(..)
    )
}
