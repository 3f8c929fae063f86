//! Writing an automaton as a definition that reads back.

use std::collections::HashSet;

use super::part_called;
use crate::automata::{NfaState, Symbol};
use crate::pattern::CharSet;
use crate::workbench::class::{write_class, write_escape};
use crate::workbench::spelling::{PSEUDO_CHARACTERS, comment};
use crate::workbench::text::latex::plain_letter;
use crate::workbench::text::names::{defined_name, is_bracketed, key, write_symbol_name};
use crate::workbench::{Automaton, Kind};

impl Automaton {
    /// The tuple, its sets and a line for each move, which [`from_text`](Self::from_text) reads
    /// back.
    ///
    /// Comments give each state's [`origin`](Self::origin) and the rule that it accepts.
    pub fn to_definition(&self) -> String {
        let names = self.defined_spellings();
        let set = |states: &mut dyn Iterator<Item = NfaState>| {
            braced(states.map(|state| names[state.index()].clone()))
        };

        let mut lines = Vec::new();
        for (state, name) in self.nfa.states().zip(&names) {
            lines.extend(
                self.origin(state)
                    .map(|origin| comment(&format!("{name} = {origin}"))),
            );
            lines.extend(
                self.accepted_rule(state)
                    .map(|rule| comment(&format!("{name} accepts {rule}"))),
            );
        }

        // In the tuple, a start called `F` or `{p,q}` would be taken for a set.
        let start = &names[self.nfa.start().index()];
        let is_plain = start.chars().all(char::is_alphanumeric)
            && part_called(start).is_none_or(|part| part == super::Part::Start)
            && !["T", "f", "d", "O", "G", "λ", "ω"].contains(&start.as_str());
        let in_tuple = if is_plain { start } else { "s" };

        let has_accepting = self.kind == Kind::Acceptor || self.accepting().next().is_some();
        let functions = if self.kind == Kind::Acceptor {
            "δ"
        } else {
            "Δ, δ, λ"
        };
        let last = if has_accepting { ", F" } else { "" };
        lines.push(format!("M = (Q, Σ, {functions}, {in_tuple}{last})"));

        lines.push(format!("Q = {}", set(&mut self.nfa.states())));
        let symbols = self
            .alphabet()
            .symbols()
            .flat_map(|symbol| self.symbol_spellings(symbol));
        lines.push(format!("Σ = {}", braced(symbols)));
        lines.extend((!is_plain).then(|| format!("s = {start}")));
        lines.extend(has_accepting.then(|| format!("F = {}", set(&mut self.accepting()))));

        lines.extend(self.move_lines(&names));
        lines.join("\n") + "\n"
    }

    fn move_lines(&self, names: &[String]) -> Vec<String> {
        let is_deterministic = self.is_deterministic();
        let value = |targets: &[NfaState]| match is_deterministic {
            true => names[targets[0].index()].clone(),
            false => {
                let targets: std::collections::BTreeSet<_> = targets.iter().collect();
                braced(targets.into_iter().map(|to| names[to.index()].clone()))
            }
        };
        let output = |output: &str| match output {
            "" => "ε".to_owned(),
            _ => escaped(output),
        };

        let (mut moves, mut outputs) = (Vec::new(), Vec::new());
        for (state, name) in self.nfa.states().zip(names) {
            for (symbol, targets) in self.moves_by_symbol(&[state]) {
                for read in self.symbol_spellings(symbol) {
                    moves.push(format!("δ({name}, {read}) = {}", value(&targets)));
                    let written = self.move_output(state, symbol).map(output);
                    outputs.extend(written.map(|written| format!("λ({name}, {read}) = {written}")));
                }
            }

            let unread = self.nfa.epsilon_moves(state);
            if !unread.is_empty() {
                moves.push(format!("δ({name}, ε) = {}", value(unread)));
            }
            let written = self.state_output(state).map(output);
            outputs.extend(written.map(|written| format!("λ({name}) = {written}")));
        }

        [moves, outputs].concat()
    }

    /// How to write `symbol`. One that holds named symbols or anchors needs several entries.
    fn symbol_spellings(&self, symbol: Symbol) -> Vec<String> {
        let (names, set) = self.symbol_names.split(self.alphabet().chars(symbol));
        let chars = set.intersection(&CharSet::any());
        let only = chars
            .first()
            .filter(|_| chars.len() == 1)
            .and_then(char::from_u32);

        let class = match only {
            _ if chars.is_empty() => None,
            Some(c) if c.is_ascii_alphanumeric() || "+-*/.!?@^~".contains(c) => Some(c.to_string()),
            _ => Some(write_class(&chars).replace('`', r"\x60")),
        };
        let anchors = PSEUDO_CHARACTERS
            .iter()
            .filter(|(anchor, _)| set.contains(*anchor));

        let named = names.into_iter().map(write_symbol_name);
        class
            .into_iter()
            .chain(named)
            .chain(anchors.map(|(_, name)| (*name).to_owned()))
            .collect()
    }

    /// Names like `{p,q}` stay as they are where no set or other name could be taken for them.
    fn defined_spellings(&self) -> Vec<String> {
        let is_deterministic = self.is_deterministic();
        let mut taken = HashSet::new();

        let spell = |name: &String| {
            let is_simple = |c: char| "{}(),".contains(c) || c.is_ascii_alphanumeric();
            let is_unambiguous = is_deterministic && name.chars().all(is_simple) && name != "{}";

            match is_bracketed(name)
                && is_unambiguous
                && name.matches(',').count() < 4
                && taken.insert(key(name))
            {
                true => name.clone(),
                false => escaped(name),
            }
        };
        self.names.iter().map(spell).collect()
    }
}

fn braced(members: impl Iterator<Item = String>) -> String {
    format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
}

/// `name`, with an escape for each character that could mean something in a statement.
fn escaped(name: &str) -> String {
    let is_word = ["and", "where", "with", "is", "ε", "λ"].contains(&name);
    let keeps_underscores = defined_name(name) == name;

    let write = |(index, c): (usize, char)| {
        let is_letter = c.is_alphanumeric()
            && plain_letter(c) == c
            && defined_name(&c.to_string()).starts_with(c);
        let is_inner = index > 0 && (c == '\'' || (c == '_' && keeps_underscores));

        match (is_letter && !(is_word && index == 0)) || is_inner {
            true => c.to_string(),
            false => write_escape(c),
        }
    };
    name.chars().enumerate().map(write).collect()
}
