//! Loads the operand of an automata command: a regex, rules, a table, a definition or a JFLAP file.

mod alphabet;
mod built;
mod course;
mod form;
mod given;
mod rules;

use std::path::Path;
use std::sync::Arc;

use lexloom_compiler::limits::Limits;
use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Automaton, Notation, Regex, Steps, Symbols};

use crate::error::{Error, Result};
use crate::{input, json, limits, terminal};
use alphabet::Alphabet;
pub(crate) use built::{Operand, Source};
use form::Form;
use given::Contents;
pub(crate) use given::Given;
pub(crate) use rules::Selection;

/// The help text of an operand.
pub(crate) const HELP: &str = "A regex; a .fa, .csv, .tsv, .md, .jff, .jflap or .loom file; \
                               `FILE.loom:NAME` for one rule or mode; or `-` for a table on \
                               standard input";

/// The flags that say how to read an operand.
#[derive(clap::Args)]
#[group(id = "operand-options")]
#[command(next_help_heading = "Operands")]
pub(crate) struct Options {
    /// Read and print regexes as a course does: `+` is union, and spaces mean nothing
    #[arg(long)]
    textbook: bool,

    /// Take only the rules of this name from a rules file
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,

    /// Take this mode of a rules file instead of Main
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// The symbols to work over, such as `ab`, `0,1`, `[a-z]` or `{coin,push}`
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,

    #[command(flatten)]
    limits: limits::Options,
}

/// Whether a regex spelled as `text` would be read as one.
pub(crate) fn is_regex(text: &str) -> bool {
    Form::of(text) == Form::Regex
}

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        self.limits.limits()
    }

    pub(crate) fn has_alphabet(&self) -> bool {
        self.alphabet.is_some()
    }

    pub(crate) fn notation(&self) -> Notation {
        if self.textbook {
            Notation::Textbook
        } else {
            Notation::RegexCrate
        }
    }

    /// Loads the only operand. `steps` gets the working of Thompson's construction.
    pub(crate) fn load(&self, text: &str, steps: &mut Steps) -> Result<Operand> {
        self.check_use(&[text])?;
        let given = self.read(text)?;
        given.warn();

        let operand = self.build(&given, &Symbols::default(), steps)?;
        if operand.uses_alphabet() && !self.has_alphabet() {
            let letters = json::alphabet(&operand.automaton).join(" ");
            if letters.is_empty() {
                return Err(Error::new(
                    "nothing says what `Σ` holds; name its symbols, as in `--alphabet 01`",
                ));
            }
            terminal::warning(format_args!(
                "`Σ` is taken as the symbols that the regex names ({letters}); `--alphabet` names others"
            ));
        }

        Ok(operand)
    }

    /// Loads what to search for. There `Σ` is any character, and `notes.md` is a regex unless it
    /// names a file that holds an automaton.
    pub(crate) fn load_query(&self, text: &str) -> Result<Operand> {
        self.check_use(&[text])?;

        let given = match self.read(text) {
            Err(error) if form::has_common_ending(text) => {
                if Path::new(text).is_file() {
                    terminal::warning(format_args!(
                        "{}; so it is read as a regex",
                        error.summary()
                    ));
                }
                Given::of_regex(text, self.notation())
            }
            read => read?,
        };
        given.warn();

        self.build(
            &given,
            &Symbols::new(vec![CharSet::any()]),
            &mut Steps::off(),
        )
    }

    /// Loads two operands, and gives the limits that suit both. In each, `Σ` has the other's
    /// symbols.
    pub(crate) fn load_pair(
        &self,
        first: &str,
        second: &str,
    ) -> Result<(Automaton, Automaton, Limits)> {
        if first == "-" && second == "-" {
            return Err(Error::new("standard input can be only one of the operands"));
        }
        self.check_use(&[first, second])?;

        let (first, second) = (self.read(first)?, self.read(second)?);
        first.warn();
        second.warn();

        let (first, second) = self.build_pair(&first, &second)?;
        first.note_caveats();
        second.note_caveats();

        let mut limits = first.limits;
        limits.dfa_states = limits.dfa_states.max(second.limits.dfa_states);
        Ok((first.automaton, second.automaton, limits))
    }

    /// Refuses flags that no operand can honour.
    fn check_use(&self, operands: &[&str]) -> Result<()> {
        let has_rules = operands
            .iter()
            .any(|text| matches!(Form::of(text), Form::Rules { .. }));
        if !has_rules && (self.rule.is_some() || self.mode.is_some()) {
            return Err(Error::new(
                "`--rule` and `--mode` choose from a .loom file, but none is given",
            ));
        }

        Ok(())
    }

    /// Reads an operand of the command line.
    fn read(&self, text: &str) -> Result<Given> {
        let path = Path::new(text);
        let name = input::name(path);

        match Form::of(text) {
            Form::Text => Given::of_text(&name, &input::read_bytes(path)?, &self.limits()),
            Form::Jflap => Given::of_jflap(&name, &input::read_bytes(path)?),
            Form::Rules { path, name } => Ok(Given::of_rules(Selection::load(
                Path::new(path),
                name,
                self,
            )?)),
            Form::Regex => {
                if text.contains('.') && path.is_file() {
                    terminal::warning(format_args!(
                        "`{text}` is read as a regex; a file must end in .fa, .csv, .tsv, .md, .jff, \
                         .jflap or .loom, or be piped to `-`"
                    ));
                }
                Ok(Given::of_regex(text, self.notation()))
            }
        }
    }

    /// Reads the file at `path`, whatever its name ends in. `bytes` are its contents.
    pub(crate) fn read_file(&self, path: &Path, bytes: &[u8]) -> Result<Given> {
        let name = input::name(path);

        match Form::of(&name) {
            Form::Jflap => Given::of_jflap(&name, bytes),
            Form::Rules { name: None, .. } => {
                Ok(Given::of_rules(Selection::load(path, None, self)?))
            }
            _ => Given::of_any(&name, bytes, self.notation(), &self.limits()),
        }
    }

    /// Builds two operands that are to be compared or combined. The names of the second's symbols
    /// serve for both.
    fn build_pair(&self, first: &Given, second: &Given) -> Result<(Operand, Operand)> {
        let build = |given, beside: &Symbols| self.build(given, beside, &mut Steps::off());

        // A regex can use the named symbols of a table, so the table is built first.
        let (first, mut second) = if first.is_textbook_regex() {
            let alone = build(second, &Symbols::default())?;
            let first = build(first, &alone.automaton.symbols())?;
            let second = if alone.uses_alphabet() {
                build(second, &first.automaton.symbols())?
            } else {
                alone
            };
            (first, second)
        } else {
            let first = build(first, &Symbols::default())?;
            let second = build(second, &first.automaton.symbols())?;
            (first, second)
        };

        let names = first.automaton.symbol_names();
        if !names.is_empty() {
            second.automaton = second.automaton.with_names_after(names)?.into_owned();
        }
        Ok((first, second))
    }

    /// Makes the automaton of `given`. Without `--alphabet`, a regex's `Σ` includes `beside`.
    pub(crate) fn build(
        &self,
        given: &Given,
        beside: &Symbols,
        steps: &mut Steps,
    ) -> Result<Operand> {
        let mut limits = self.limits();
        *steps = std::mem::take(steps).in_notation(self.notation());

        let (mut automaton, source) = match &given.contents {
            Contents::Automaton(automaton) => (Automaton::clone(automaton), Source::Table),
            Contents::Rules(selection) => {
                limits = selection.analysis.grammar.limits;
                let automaton = Automaton::from_rules(&selection.patterns(), &limits, steps)?;
                (automaton, Source::Rules(Arc::clone(selection)))
            }
            Contents::Regex(text, notation) => {
                let stated = self
                    .alphabet
                    .as_ref()
                    .map(|alphabet| alphabet.symbols(false));
                let regex = match notation {
                    Notation::Textbook => Regex::textbook(text, stated.unwrap_or(beside), &limits),
                    _ => Regex::with_limits(text, &limits),
                };

                let regex = regex.map_err(|errors| given.locate(errors.into()))?;
                (
                    Automaton::from_regex(&regex, &limits, steps)?,
                    Source::Regex(Box::new(regex)),
                )
            }
        };

        if let Some(alphabet) = &self.alphabet {
            let has_names = !automaton.symbol_names().is_empty();
            automaton = automaton.over_symbols(alphabet.symbols(has_names))?;
        }
        Ok(Operand {
            automaton,
            limits,
            source,
        })
    }
}
