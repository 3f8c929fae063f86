//! Running an automaton on a word.

use super::spelling::spell_word;
use super::{Automaton, Builder, Error, Kind, Steps};
use crate::automata::closure::StateSet;
use crate::automata::{NfaState, Symbol};

/// What came of running an [`Automaton`] on a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether the word is accepted. A Mealy or Moore machine with no accepting state accepts
    /// every word that it reads to the end.
    pub is_accepted: bool,
    /// The states at the end, in order. There are none if the run stopped early.
    pub states: Vec<NfaState>,
    /// The name of the rule that won, in an automaton made from rules.
    pub rule: Option<String>,
    /// What a Mealy or Moore machine wrote, with spaces between if its outputs are words.
    pub output: Option<String>,
    /// Why the run stopped before the end of the word.
    pub stop: Option<Stop>,
}

/// The character at which a run could not go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// The character.
    pub character: char,
    /// How many characters come before it.
    pub position: usize,
    /// Whether it is outside the alphabet, and not just without a move here.
    pub is_foreign: bool,
}

impl Automaton {
    /// Runs this automaton on `word`.
    ///
    /// The working is the configurations of a DFA, or an NFA's sets of states and tree of choices.
    pub fn run(&self, word: &str, steps: &mut Steps) -> Run {
        let mut set = StateSet::new(&self.nfa);
        set.assign(&[self.nfa.start()]);
        set.close(&self.nfa);

        let mut recorder = Recorder::new(self, word, steps);
        let separator = self.output_separator();
        let mut output = String::from(self.state_output(self.nfa.start()).unwrap_or_default());
        recorder.record(None, word, &set, &output);

        let mut stop = None;
        for (position, (offset, character)) in word.char_indices().enumerate() {
            let written = self.advance(&mut set, self.alphabet().symbol_of(character.into()));
            if !output.is_empty() && !written.is_empty() {
                output += separator;
            }
            output += written;

            let left = &word[offset + character.len_utf8()..];
            recorder.record(Some(character), left, &set, &output);

            if set.members().is_empty() {
                stop = Some(Stop {
                    character,
                    position,
                    is_foreign: false,
                });
                break;
            }
        }
        recorder.finish(word);

        let winner = self.nfa.winner(set.members());
        Run {
            is_accepted: winner.is_some() || (self.only_translates() && stop.is_none()),
            states: set.sorted(),
            rule: winner
                .and_then(|rule| self.rule_name(rule))
                .map(str::to_owned),
            output: (self.kind != Kind::Acceptor).then_some(output),
            stop: self.first_foreign(word).or(stop),
        }
    }

    /// This automaton with `states` as its start, so that a [run](Self::run) gives δ* from them.
    ///
    /// # Errors
    ///
    /// If a Mealy or Moore machine is given several.
    pub fn starting_in(&self, states: &[NfaState]) -> Result<Self, Error> {
        let mut builder = Builder::like(self, self.alphabet().classes());
        let _ = builder.copy(self);

        let start = builder.join_starts(states);
        builder.finish(start)
    }

    /// Whether this is a machine with no accepting state, which may end a word anywhere.
    pub(super) fn only_translates(&self) -> bool {
        self.kind != Kind::Acceptor && self.accepting().next().is_none()
    }

    fn output_separator(&self) -> &'static str {
        let mut outputs = self
            .state_outputs
            .values()
            .chain(self.move_outputs.values());
        if outputs.any(|output| output.chars().count() > 1) {
            " "
        } else {
            ""
        }
    }

    /// Moves `set` on `symbol`. Returns what the move writes.
    fn advance(&self, set: &mut StateSet, symbol: Option<Symbol>) -> &str {
        let (Some(symbol), Some(&from)) = (symbol, set.members().first()) else {
            set.assign(&[]);
            return "";
        };

        set.step(&self.nfa, symbol);
        set.close(&self.nfa);

        let written = |&to: &NfaState| self.state_output(to).or(self.move_output(from, symbol));
        set.members().first().and_then(written).unwrap_or_default()
    }

    fn first_foreign(&self, word: &str) -> Option<Stop> {
        let is_foreign = |&(_, c): &(usize, char)| self.alphabet().symbol_of(c.into()).is_none();
        let (position, character) = word.chars().enumerate().find(is_foreign)?;

        Some(Stop {
            character,
            position,
            is_foreign: true,
        })
    }
}

/// Writes the working of a run.
struct Recorder<'a> {
    automaton: &'a Automaton,
    steps: &'a mut Steps,
    is_deterministic: bool,
    /// The configurations of a DFA's run that have not been written to a line yet.
    configurations: String,
}

impl<'a> Recorder<'a> {
    /// Configurations are wrapped after this many bytes.
    const LINE: usize = 120;

    fn new(automaton: &'a Automaton, word: &str, steps: &'a mut Steps) -> Self {
        let is_deterministic = steps.is_on() && automaton.is_deterministic();

        steps.section(format!(
            "Run on {}",
            automaton.symbol_names.spell_word(word)
        ));
        if !is_deterministic {
            steps.row(|| ["Read", "States", "Left"]);
        }

        Self {
            automaton,
            steps,
            is_deterministic,
            configurations: String::new(),
        }
    }

    fn record(&mut self, read: Option<char>, left: &str, set: &StateSet, output: &str) {
        let automaton = self.automaton;
        let names = &automaton.symbol_names;

        if !self.is_deterministic {
            let read = read.map_or_else(String::new, |c| names.spell_word(&c.to_string()));
            self.steps.row(|| {
                [
                    read,
                    automaton.spell_set(set.sorted()),
                    names.spell_word(left),
                ]
            });
        } else if let Some(&state) = set.members().first().filter(|_| self.steps.is_on()) {
            if self.configurations.len() > Self::LINE {
                self.steps.line(|| std::mem::take(&mut self.configurations));
            }

            let mut parts = vec![automaton.name(state).to_owned(), names.spell_word(left)];
            parts.extend((automaton.kind != Kind::Acceptor).then(|| spell_word(output)));
            let turnstile = if read.is_some() { " ⊢ " } else { "" };
            self.configurations += &format!("{turnstile}({})", parts.join(", "));
        }
    }

    fn finish(self, word: &str) {
        if self.is_deterministic {
            self.steps.line(|| self.configurations);
        } else if self.steps.is_on() {
            self.steps.section("Tree of choices");
            for line in self.automaton.choices(word).to_string().lines() {
                self.steps.line(|| line.to_owned());
            }
        }
    }
}
