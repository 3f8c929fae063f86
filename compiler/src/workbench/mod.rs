//! The textbook operations on automata, with their working.
//!
//! An [`Automaton`] comes from a pattern, from rules or from a transition table. Each operation
//! takes [`Steps`], where it writes its working if they are [on](Steps::on). They run on the same
//! passes that compile lexers, in [`automata`](crate::automata).
//!
//! ```
//! use lexloom_compiler::limits::Limits;
//! use lexloom_compiler::workbench::{Automaton, Method, Steps};
//!
//! let limits = Limits::default();
//! let contains_b = Automaton::from_table(
//!     "      a  b
//!     -> 1   1  2
//!      * 2   2  3
//!      * 3   2  3",
//! )?;
//!
//! let mut steps = Steps::on();
//! let minimal = contains_b.minimize(Method::Rounds, &limits, &mut steps)?;
//! assert!(steps.to_string().contains("Round 0: {1} {2,3}"));
//!
//! assert_eq!(minimal.to_regex(&limits, &mut Steps::off())?, "a*b(a|b)*");
//! assert_eq!(minimal.language(&limits)?.first_words(3)?, ["b", "ab", "ba"]);
//! # Ok::<(), lexloom_compiler::workbench::Error>(())
//! ```

mod alphabet;
mod automaton;
mod builder;
mod choices;
mod class;
mod combine;
mod compare;
mod context;
mod definition;
mod epsilon;
mod error;
mod language;
mod lexing;
mod minimize;
mod output;
mod regex;
mod run;
mod search;
mod spelling;
mod steps;
mod subsets;
mod symbols;
mod table;
mod text;
mod thompson;
mod tree;
mod trim;
mod words;

pub use automaton::{Automaton, Edge, Kind};
pub use builder::Builder;
pub use class::parse_class;
pub use compare::Counterexample;
pub use error::Error;
pub use language::Language;
pub use lexing::{Lexeme, trace_lexer};
pub use minimize::Method;
pub use regex::{Notation, Regex};
pub use run::{Run, Stop};
pub use search::{Match, Searcher};
pub use spelling::{spell_class, spell_word};
pub use steps::{Block, Section, Steps};
pub use symbols::{SymbolNames, Symbols};
pub use table::TableStyle;
pub use text::Warning;
pub use tree::Tree;
