//! The closure operations: new automata from old.

use super::{Automaton, Builder, Error, Kind, Method, Steps};
use crate::automata::product::{Pair, product};
use crate::automata::subsets::construct;
use crate::automata::{DfaState, NfaState};
use crate::limits::{Budget, Limits};

/// Each of these fails if an operand is a Mealy or Moore machine, or an automaton passes `limits`.
/// A result accepts or rejects; it does not say which rule matched.
impl Automaton {
    /// The DFA of the words over this alphabet that this automaton rejects.
    pub fn complement(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        let complete = self.as_operand(limits, steps)?.with_trap(limits, steps)?;
        let rejecting = complete.nfa.states().filter(|&s| !complete.is_accepting(s));

        steps.section("Complement");
        steps.line(|| {
            let states = complete.spell_set(rejecting.clone());
            format!("Swap accepting and rejecting states, so {states} accept.")
        });

        let mut builder = acceptor_over(&[&complete])?;
        let copy_of = copy_rejecting(&mut builder, &complete);
        rejecting.for_each(|state| builder.accept(copy_of(state)));

        builder.finish(copy_of(complete.nfa.start()))
    }

    /// The product DFA of the words that either automaton accepts.
    pub fn union(&self, other: &Self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        self.product(other, ("either state does", |l, r| l || r), limits, steps)
    }

    /// The product DFA of the words that both automata accept.
    pub fn intersect(
        &self,
        other: &Self,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        self.product(other, ("both states do", |l, r| l && r), limits, steps)
    }

    /// The product DFA of the words that this automaton accepts and `other` rejects.
    pub fn difference(
        &self,
        other: &Self,
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        self.product(
            other,
            ("only its first state does", |l, r| l && !r),
            limits,
            steps,
        )
    }

    /// The ε-NFA of a word of this automaton followed by a word of `other`.
    pub fn concat(&self, other: &Self, steps: &mut Steps) -> Result<Self, Error> {
        let other = &*other.with_names_after(&self.symbol_names)?;
        let mut builder = acceptor_over(&[self, other])?.naming(&other.symbol_names);
        let first = copy_rejecting(&mut builder, self);
        let second = copy_rejecting(&mut builder, other);

        let joint = second(other.nfa.start());
        self.accepting()
            .for_each(|state| builder.add_epsilon(first(state), joint));
        other
            .accepting()
            .for_each(|state| builder.accept(second(state)));
        let result = builder.finish(first(self.nfa.start()))?;

        steps.section("Concatenation");
        steps.line(|| {
            let (ends, joint) = (self.spell_set(self.accepting()), result.name(joint));
            format!("{ends} stop accepting, and get ε-moves to the second start, {joint}.")
        });
        Ok(result)
    }

    /// The ε-NFA of any number of words of this automaton, one after another.
    pub fn star(&self, steps: &mut Steps) -> Result<Self, Error> {
        let mut builder = acceptor_over(&[self])?;
        let name = self.fresh_name("start");
        let start = builder.add_state(&name);
        let copy_of = copy_rejecting(&mut builder, self);

        builder.accept(start);
        builder.add_epsilon(start, copy_of(self.nfa.start()));
        self.accepting()
            .for_each(|state| builder.add_epsilon(copy_of(state), start));

        steps.section("Star");
        steps.line(|| format!("A new state, {name}, accepts and has an ε-move to the old start."));
        steps.line(|| {
            format!(
                "{} get ε-moves back to it.",
                self.spell_set(self.accepting())
            )
        });
        builder.finish(start)
    }

    /// The ε-NFA of this automaton's words spelled backwards.
    pub fn reverse(&self, steps: &mut Steps) -> Result<Self, Error> {
        let mut builder = acceptor_over(&[self])?;
        for state in self.nfa.states() {
            builder.add_state(self.name(state));

            for &target in self.nfa.epsilon_moves(state) {
                builder.add_epsilon(target, state);
            }
            for (symbol, target) in self.nfa.transitions(state) {
                builder.add_move(target, self.alphabet().chars(symbol), state);
            }
        }
        builder.accept(self.nfa.start());

        steps.section("Reversal");
        steps.line(|| {
            let start = self.name(self.nfa.start());
            format!("Turn every move round. Only the old start, {start}, accepts.")
        });

        let ends: Vec<NfaState> = self.accepting().collect();
        if let [only] = ends[..] {
            steps.line(|| format!("Start in {}, which accepted.", self.name(only)));
            return builder.finish(only);
        }

        let start = builder.add_state(&self.fresh_name("start"));
        ends.iter().for_each(|&end| builder.add_epsilon(start, end));
        steps.line(|| format!("A new start has ε-moves to {}.", self.spell_set(ends)));
        builder.finish(start)
    }

    fn product(
        &self,
        other: &Self,
        (condition, accept): (&str, fn(bool, bool) -> bool),
        limits: &Limits,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        let other = other.with_names_after(&self.symbol_names)?;
        let (left, right) = (
            self.as_operand(limits, steps)?,
            other.as_operand(limits, steps)?,
        );

        let mut budget = Budget::new(limits);
        let (left_dfa, left_rows) = construct(&left.nfa, &mut budget)?;
        let (right_dfa, right_rows) = construct(&right.nfa, &mut budget)?;
        let (dfa, pairs) = product(&left_dfa, &right_dfa, accept, &mut budget)?;

        let result = Self::lettered(&dfa, &other.symbol_names, |state: DfaState| {
            let (p, q): Pair = pairs[state.index()];
            let p = p.map_or("∅", |p| left.name(left_rows.row(p.index())[0]));
            let q = q.map_or("∅", |q| right.name(right_rows.row(q.index())[0]));
            format!("({p},{q})")
        })?;

        steps.section("Product construction");
        steps.line(|| format!("Run both DFAs at once. A pair accepts if {condition}."));
        steps.row(|| {
            let symbols = dfa.alphabet().symbols().map(|s| result.spell_symbol(s));
            std::iter::once("Pair".to_owned()).chain(symbols)
        });
        for state in dfa.states() {
            let origin = |to: DfaState| result.origin(NfaState::new(to.index()));
            let cell = |symbol| {
                dfa.next(state, symbol)
                    .and_then(origin)
                    .unwrap_or("-")
                    .to_owned()
            };
            steps.row(|| {
                std::iter::once(result.spell_with_origin(state))
                    .chain(dfa.alphabet().symbols().map(cell))
            });
        }

        Ok(result)
    }

    /// The DFA that stands for this automaton in a product: the minimal one for a regex, and
    /// otherwise the subset construction's, which keeps a table's names. It is added to the
    /// working.
    fn as_operand(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        self.require_acceptor()?;

        let quiet = &mut Steps::off();
        let mut dfa = if self.numbered {
            self.without_rules()?
                .minimize(Method::Hopcroft, limits, quiet)?
        } else {
            self.determinize(limits, steps)?
        };

        dfa.origins.clear();
        dfa.record_table("The operand as a DFA", steps);
        Ok(dfa)
    }

    /// This automaton without its rules, so that a state only accepts or does not.
    pub(super) fn without_rules(&self) -> Result<Self, Error> {
        let mut builder = acceptor_over(&[self])?;
        let copy_of = copy_rejecting(&mut builder, self);
        self.accepting()
            .for_each(|state| builder.accept(copy_of(state)));

        let result = builder.finish(self.nfa.start())?;
        Ok(Self {
            numbered: self.numbered,
            ..result
        })
    }
}

fn acceptor_over(operands: &[&Automaton]) -> Result<Builder, Error> {
    let mut columns = Vec::new();
    for operand in operands {
        operand.require_acceptor()?;
        columns.extend_from_slice(operand.alphabet().classes());
    }

    Ok(Builder::new(Kind::Acceptor, &columns).naming(&operands[0].symbol_names))
}

/// Copies `source` with no state accepting. Returns where each of its states went.
fn copy_rejecting(
    builder: &mut Builder,
    source: &Automaton,
) -> impl Fn(NfaState) -> NfaState + use<> {
    let copy_of = builder.copy(source);
    for state in source.accepting() {
        builder.accept_rule(copy_of(state), None);
    }

    copy_of
}
