//! Why an operation of the workbench gave no result.

use std::fmt;

use crate::limits::LimitError;

/// Why an operation of the workbench gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An automaton grew past a limit.
    Limit(LimitError),
    /// A table or a definition is malformed.
    #[non_exhaustive]
    Table {
        /// The line at fault, counting from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// A Mealy or Moore machine has an ε-move or a choice of moves.
    #[non_exhaustive]
    Nondeterministic {
        /// The name of the state that has it.
        state: String,
    },
    /// The operation is for automata that accept words, and was given a Mealy or Moore machine.
    HasOutput,
    /// The operation is for Mealy and Moore machines, and was given an automaton without output.
    NoOutput,
    /// State elimination gave a regex larger than [`nfa_states`](crate::limits::Limits::nfa_states).
    #[non_exhaustive]
    RegexTooLarge {
        /// The value of the limit.
        allowed: usize,
    },
    /// State elimination gave a regex that nests more deeply than the `regex` crate reads.
    RegexTooDeep,
    /// No state has this name.
    #[non_exhaustive]
    UnknownState {
        /// The name as it was typed.
        name: String,
    },
    /// A word holds something that is not a symbol.
    #[non_exhaustive]
    UnknownSymbol {
        /// The text as it was typed.
        name: String,
        /// How many symbols come before it.
        position: usize,
    },
    /// The operation reads or writes characters, and a symbol here has several.
    NamedSymbols,
    /// There are more symbols of several characters than can be told apart.
    TooManyNames,
}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::Table { line, cause } => write!(f, "line {line}: {cause}"),
            Self::Nondeterministic { state } => write!(
                f,
                "a machine with output must be deterministic, but state `{state}` has a choice of moves"
            ),
            Self::HasOutput => f.write_str(
                "a Mealy or Moore machine translates words, so it has no language to work on",
            ),
            Self::NoOutput => f.write_str(
                "this automaton has no output; write a Mealy cell or a Moore row as `state/output`",
            ),
            Self::RegexTooLarge { allowed } => write!(
                f,
                "state elimination stopped: the regex grew past the limit of {allowed} symbols and operators"
            ),
            Self::RegexTooDeep => f.write_str(
                "state elimination stopped: the regex nests past the `regex` crate's limit of 250",
            ),
            Self::UnknownState { name } => write!(f, "no state is named `{name}`"),
            Self::UnknownSymbol { name, position } => {
                write!(
                    f,
                    "`{name}` (symbol {}) is not in the alphabet",
                    position + 1
                )
            }
            Self::NamedSymbols => {
                f.write_str("this needs each symbol to be one character, but some have several")
            }
            Self::TooManyNames => {
                f.write_str("there are more than 65,534 symbols of several characters")
            }
        }
    }
}

impl std::error::Error for Error {}
