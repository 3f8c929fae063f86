//! Mealy and Moore machines: converting one to the other, and comparing two.

use std::collections::{BTreeMap, BTreeSet};

use super::spelling::{example_word, spell_word};
use super::{Automaton, Builder, Error, Kind, Steps};
use crate::automata::paths::Paths;
use crate::automata::product::product;
use crate::automata::subsets::construct;
use crate::automata::{DfaState, NfaState, RuleId};
use crate::limits::{Budget, Limits};

impl Automaton {
    /// The Mealy machine whose moves write what the states that they enter do.
    ///
    /// It writes the same as this Moore machine, except the output of the start before any input.
    ///
    /// # Errors
    ///
    /// If this automaton has no output.
    pub fn to_mealy(&self, steps: &mut Steps) -> Result<Self, Error> {
        match self.kind {
            Kind::Acceptor => return Err(Error::NoOutput),
            Kind::Mealy => return Ok(self.clone()),
            Kind::Moore => {}
        }

        steps.section("From Moore to Mealy");
        steps.row(|| ["Moves into", "Write"]);

        let mut builder =
            Builder::new(Kind::Mealy, self.alphabet().classes()).naming(&self.symbol_names);
        for from in self.nfa.states() {
            builder.add_state(self.name(from));
            builder.accept_rule(from, self.nfa.accepts(from));

            let output = self.state_output(from).unwrap_or_default();
            steps.row(|| [self.name(from).to_owned(), spell_word(output)]);

            for (symbol, to) in self.nfa.transitions(from) {
                builder.add_move_writing(
                    from,
                    self.alphabet().chars(symbol),
                    to,
                    self.state_output(to),
                );
            }
        }

        builder.finish(self.nfa.start())
    }

    /// The Moore machine with a copy of each state for each output that moves into it write.
    ///
    /// It writes the same as this Mealy machine, since the copy that it starts in writes nothing.
    ///
    /// # Errors
    ///
    /// If this automaton has no output, or the copies pass `limits`.
    pub fn to_moore(&self, limits: &Limits, steps: &mut Steps) -> Result<Self, Error> {
        match self.kind {
            Kind::Acceptor => return Err(Error::NoOutput),
            Kind::Moore => return Ok(self.clone()),
            Kind::Mealy => {}
        }

        steps.section("From Mealy to Moore");
        steps.row(|| ["State", "Entered writing", "Becomes"]);

        let mut budget = Budget::new(limits);
        let mut builder =
            Builder::new(Kind::Moore, self.alphabet().classes()).naming(&self.symbol_names);
        let mut copies = BTreeMap::new();

        for (state, outputs) in self.nfa.states().zip(self.outputs_on_entry()) {
            for &output in &outputs {
                let name = match output {
                    _ if outputs.len() == 1 || output.is_empty() => self.name(state).to_owned(),
                    _ => format!("{}_{output}", self.name(state)),
                };

                let copy = builder.add_state(&name);
                builder.set_state_output(copy, output);
                builder.accept_rule(copy, self.nfa.accepts(state));
                copies.insert((state, output), copy);
                steps.row(|| [self.name(state).to_owned(), spell_word(output), name]);
            }
        }

        budget.allow_dfa_states(copies.len())?;
        budget.spend(copies.len().saturating_mul(self.alphabet().len()))?;
        for (&(state, _), &from) in &copies {
            for (symbol, to) in self.nfa.transitions(state) {
                let output = self.move_output(state, symbol).unwrap_or_default();
                builder.add_move(from, self.alphabet().chars(symbol), copies[&(to, output)]);
            }
        }

        builder.finish(copies[&(self.nfa.start(), "")])
    }

    /// For each state, the outputs of the moves that enter it. The start also has the empty output,
    /// since nothing is written before the first move.
    fn outputs_on_entry(&self) -> Vec<BTreeSet<&str>> {
        let mut outputs = vec![BTreeSet::new(); self.nfa.state_count()];
        for from in self.nfa.states() {
            for (symbol, to) in self.nfa.transitions(from) {
                outputs[to.index()].extend(self.move_output(from, symbol));
            }
        }

        for (state, outputs) in self.nfa.states().zip(&mut outputs) {
            if state == self.nfa.start() || outputs.is_empty() {
                outputs.insert("");
            }
        }

        outputs
    }

    /// A shortest word on which two Mealy or Moore machines act differently, if there is one.
    ///
    /// The output of a Moore machine's start counts only against another Moore machine.
    ///
    /// # Errors
    ///
    /// If either has no output, or their product passes `limits`.
    pub fn distinguish_outputs(
        &self,
        other: &Self,
        limits: &Limits,
    ) -> Result<Option<String>, Error> {
        let first_output =
            |machine: &Self| machine.state_output(machine.nfa.start()).map(str::to_owned);
        if first_output(self)
            .zip(first_output(other))
            .is_some_and(|(a, b)| a != b)
        {
            return Ok(Some(String::new()));
        }

        let (left, right) = (
            self.to_mealy(&mut Steps::off())?,
            other
                .with_names_after(&self.symbol_names)?
                .to_mealy(&mut Steps::off())?,
        );
        let mut budget = Budget::new(limits);
        let (left_dfa, left_rows) = construct(&left.nfa, &mut budget)?;
        let (right_dfa, right_rows) = construct(&right.nfa, &mut budget)?;
        let [left_dfa, right_dfa] =
            [left_dfa, right_dfa].map(|dfa| dfa.with_accepts(|_| Some(RuleId::new(0))));
        let (dfa, pairs) = product(&left_dfa, &right_dfa, |l, r| l || r, &mut budget)?;

        let rows_of = |state: DfaState| {
            let (p, q) = pairs[state.index()];
            Some((left_rows.row(p?.index())[0], right_rows.row(q?.index())[0]))
        };
        let (left_ends_anywhere, right_ends_anywhere) =
            (left.only_translates(), right.only_translates());
        let accept_alike = |(p, q)| {
            (left_ends_anywhere || left.is_accepting(p))
                == (right_ends_anywhere || right.is_accepting(q))
        };
        if !accept_alike((left.nfa.start(), right.nfa.start())) {
            return Ok(Some(String::new()));
        }

        let paths = Paths::alphabetical(&dfa);
        Ok(paths.order.iter().find_map(|&state| {
            let (p, q) = rows_of(state)?;
            dfa.transitions(state).iter().find_map(|&(symbol, target)| {
                let read = example_word(dfa.alphabet(), &[symbol]);
                let is_alike = rows_of(target).is_some_and(accept_alike)
                    && left.output_on(p, &read) == right.output_on(q, &read);

                (!is_alike).then(|| paths.word_to(state) + &read)
            })
        }))
    }

    fn output_on(&self, state: NfaState, read: &str) -> Option<&str> {
        self.move_output(
            state,
            self.alphabet().symbol_of(read.chars().next()?.into())?,
        )
    }
}
