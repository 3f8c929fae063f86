//! An operand as it was read. A regex stays text until the alphabet that its `Σ` means is known.

use std::fmt::Display;
use std::sync::Arc;

use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::workbench::{Automaton, Kind, Notation};

use super::{Selection, course};
use crate::error::{Error, Result};
use crate::{decode, jflap, terminal};

pub(crate) struct Given {
    pub(super) contents: Contents,
    /// The name of the file, if the contents and the warnings do not give it themselves.
    file: Option<String>,
    /// What may not have been read as its author meant it.
    pub(crate) warnings: Vec<String>,
}

pub(super) enum Contents {
    Automaton(Box<Automaton>),
    Regex(String, Notation),
    Rules(Arc<Selection>),
}

impl Given {
    pub(super) fn of_regex(text: &str, notation: Notation) -> Self {
        let warning = course::warning(text).filter(|_| notation != Notation::Textbook);

        Self {
            contents: Contents::Regex(text.to_owned(), notation),
            file: None,
            warnings: Vec::from_iter(warning),
        }
    }

    pub(super) fn of_rules(selection: Selection) -> Self {
        Self {
            contents: Contents::Rules(Arc::new(selection)),
            file: None,
            warnings: Vec::new(),
        }
    }

    /// Reads a table or a definition.
    pub(super) fn of_text(name: &str, bytes: &[u8], limits: &Limits) -> Result<Self> {
        let file = SourceFile::decode(name, bytes)?;
        let read = Automaton::from_text(file.text(), limits);
        let (automaton, warnings) =
            read.map_err(|error| Error::at(name, Error::from(error).summary()))?;

        Ok(Self::of_file(
            name,
            Contents::Automaton(Box::new(automaton)),
            &warnings,
        ))
    }

    pub(super) fn of_jflap(name: &str, bytes: &[u8]) -> Result<Self> {
        let file = SourceFile::decode(name, &decode::as_declared(bytes))?;
        let (contents, warnings) =
            jflap::read(file.text()).map_err(|error| Error::at(name, error))?;

        let contents = match contents {
            jflap::Contents::Automaton(automaton) => Contents::Automaton(automaton),
            jflap::Contents::Regex(text) => Contents::Regex(text, Notation::Textbook),
        };
        Ok(Self::of_file(name, contents, &warnings))
    }

    /// Reads a file by what it holds. A single line that defines nothing is a regex, in `notation`.
    pub(super) fn of_any(
        name: &str,
        bytes: &[u8],
        notation: Notation,
        limits: &Limits,
    ) -> Result<Self> {
        let file = SourceFile::decode(name, &decode::as_declared(bytes))?;
        let lines = file.text().lines().map(str::trim);
        let lines: Vec<&str> = lines
            .filter(|line| !line.is_empty() && !line.starts_with("# "))
            .collect();

        match lines[..] {
            [] => Err(Error::at(name, "the file is empty")),
            _ if file.text().contains('\0') => Err(Error::at(name, "this is not a text file")),
            _ if file.text().contains("<structure") => Self::of_jflap(name, bytes),
            [only] if !only.contains(" = ") && !only.contains('δ') && super::is_regex(name) => {
                Ok(Self {
                    file: Some(name.to_owned()),
                    ..Self::of_regex(only, notation)
                })
            }
            _ => Self::of_text(name, bytes, limits),
        }
    }

    fn of_file(name: &str, contents: Contents, warnings: &[impl Display]) -> Self {
        let mut warnings: Vec<String> = warnings.iter().map(ToString::to_string).collect();
        if matches!(&contents, Contents::Automaton(automaton) if has_lost_accepting_states(automaton))
        {
            warnings.push("there is no accepting state, so every word is rejected".to_owned());
        }

        Self {
            contents,
            file: Some(name.to_owned()),
            warnings,
        }
    }

    pub(super) fn is_textbook_regex(&self) -> bool {
        matches!(self.contents, Contents::Regex(_, Notation::Textbook))
    }

    /// Shows the warnings.
    pub(crate) fn warn(&self) {
        for warning in &self.warnings {
            match &self.file {
                Some(file) => terminal::warning(format_args!("{file}: {warning}")),
                None => terminal::warning(warning),
            }
        }
    }

    /// Makes an error about this operand's regex name the file that the regex came from.
    pub(super) fn locate(&self, error: Error) -> Error {
        match &self.file {
            Some(file) => Error::at(file, error.summary()),
            None => error,
        }
    }
}

/// Whether no state accepts, other than in the usual automaton for the empty language, which is one
/// state with no moves.
fn has_lost_accepting_states(automaton: &Automaton) -> bool {
    let nfa = automaton.nfa();
    let is_on_purpose = nfa.state_count() == 1 && nfa.transitions(nfa.start()).next().is_none();
    let accepts_nothing = nfa.states().all(|state| !automaton.is_accepting(state));

    automaton.kind() == Kind::Acceptor && accepts_nothing && !is_on_purpose
}
