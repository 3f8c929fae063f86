//! The textbook operations on automata, with their working.

mod automaton;
mod builder;
mod class;
mod error;
mod spelling;
mod steps;
mod tree;

pub use automaton::{Automaton, Edge, Kind};
pub use builder::Builder;
pub use class::parse_class;
pub use error::Error;
pub use spelling::{spell_class, spell_word};
pub use steps::{Block, Section, Steps};
pub use tree::Tree;
