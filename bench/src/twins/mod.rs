//! lexloom's twins of the logos lexers in `../habits`.

mod graphql;
mod protobuf;
mod toml;
mod wgsl;

use habits::Habit;
use lexloom::Engine;
use peers::Scanner;
use rules::{Coverage, Language};

pub use protobuf::Peeking;

/// The lexer for `habit`.
pub fn scanner(habit: Habit, engine: Option<Engine>) -> Box<dyn Scanner> {
    match habit {
        Habit::Toml => Box::new(toml::Loop(engine)),
        Habit::Protobuf => Box::new(protobuf::Loop(engine)),
        Habit::Graphql => Box::new(graphql::Loop(engine)),
        Habit::Wgsl => Box::new(wgsl::Loop(engine)),
        Habit::Sql => crate::lexers::scanner(Language::LargeSql, Coverage::Plain, engine),
    }
}
