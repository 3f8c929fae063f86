//! lexloom's lexers, run as users run them: through the iterator of a `lexer!` enum.

use lexloom::Engine;
use peers::Scanner;
use rules::{Coverage, Language};

#[path = "../../grammars/python.rs"]
mod python;

pub mod plain_c {
    include!(concat!(env!("OUT_DIR"), "/plain_c.rs"));
    token_loop!();
    cloning_loop!();
}

pub mod plain_rust {
    include!(concat!(env!("OUT_DIR"), "/plain_rust.rs"));
    token_loop!();
    cloning_loop!();
}

mod large_sql {
    include!(concat!(env!("OUT_DIR"), "/large_sql.rs"));
    token_loop!();
}

mod prose {
    include!(concat!(env!("OUT_DIR"), "/prose.rs"));
    token_loop!();
}

pub mod c {
    lexloom::lexer! { pub enum Token from "../grammars/c.loom"; }
    token_loop!();
}

pub mod rust {
    lexloom::lexer! { pub enum Token from "../grammars/rust.loom"; }
    token_loop!();
}

pub mod json {
    lexloom::lexer! { pub enum Token from "../grammars/json.loom"; }
    token_loop!();
    cloning_loop!();
}

pub mod sql {
    lexloom::lexer! { pub enum Token from "../grammars/sql.loom"; }
    token_loop!();
}

/// On a run of `a`, longest match reads to the end for every token.
pub mod quadratic {
    lexloom::lexer! {
        pub enum Token {
            One -> "a";
            Run -> "a"+ "b";
        }
    }
    token_loop!();
}

// Python's callbacks look for their `Token` in the module above them.
include!(concat!(env!("OUT_DIR"), "/python.rs"));
token_loop!();

/// The engines to race: first lexloom's own choice, then each that can run here, the fastest first.
pub fn engines() -> Vec<(String, Option<Engine>)> {
    let forced =
        Engine::available().map(|engine| (format!("{engine:?}").to_lowercase(), Some(engine)));
    let mut engines = Vec::from_iter(forced.chain([("lexloom".to_owned(), None)]));

    engines.reverse();
    engines
}

/// The lexer for this much of `language`.
pub fn scanner(language: Language, coverage: Coverage, engine: Option<Engine>) -> Box<dyn Scanner> {
    match (language, coverage) {
        (Language::C, Coverage::Plain) => Box::new(plain_c::Loop(engine)),
        (Language::C, Coverage::Full) => Box::new(c::Loop(engine)),
        (Language::Rust, Coverage::Plain) => Box::new(plain_rust::Loop(engine)),
        (Language::Rust, Coverage::Full) => Box::new(rust::Loop(engine)),
        (Language::Json, _) => Box::new(json::Loop(engine)),
        (Language::Sql, _) => Box::new(sql::Loop(engine)),
        (Language::LargeSql, _) => Box::new(large_sql::Loop(engine)),
        (Language::Python, _) => Box::new(Loop(engine)),
        (Language::Prose, _) => Box::new(prose::Loop(engine)),
    }
}

/// The plain lexer for `language`, if there is one, in a loop that clones it to see the next token.
pub fn cloning_scanner(language: Language) -> Option<Box<dyn Scanner>> {
    match language {
        Language::C => Some(Box::new(plain_c::Cloning)),
        Language::Rust => Some(Box::new(plain_rust::Cloning)),
        Language::Json => Some(Box::new(json::Cloning)),
        _ => None,
    }
}
