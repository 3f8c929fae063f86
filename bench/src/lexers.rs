//! lexloom's lexers, run as users run them: through the iterator of a `lexer!` enum.

use lexloom::Engine;
use peers::Scanner;
use rules::{Coverage, Language};

/// Feeds the tokens of `$lexer` to a new consumer.
macro_rules! consume {
    ($lexer:expr) => {{
        let mut consumer = C::default();
        let mut lex = $lexer;

        while let Some(token) = lex.next() {
            consumer.take(token.map_or(rules::ERROR, |token| token as u16), lex.span());
        }

        consumer
    }};
}

/// Makes `Loop` a loop over the tokens of the module's `Token`, on the engine that it holds.
macro_rules! token_loop {
    () => {
        pub struct Loop(pub Option<lexloom::Engine>);

        impl peers::Scan for Loop {
            #[inline(never)]
            fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
                match self.0 {
                    None => consume!(Token::lexer(text)),
                    Some(engine) => scan_on(engine, text),
                }
            }
        }

        /// Choosing an engine moves the lexer, which the ordinary loop must not pay for.
        #[inline(never)]
        fn scan_on<C: peers::consumer::Consumer>(engine: lexloom::Engine, text: &str) -> C {
            consume!(Token::lexer(text).with_engine(engine))
        }
    };
}

#[path = "../../grammars/python.rs"]
mod python;

pub mod plain_c {
    include!(concat!(env!("OUT_DIR"), "/plain_c.rs"));
    token_loop!();
}

pub mod plain_rust {
    include!(concat!(env!("OUT_DIR"), "/plain_rust.rs"));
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
lexloom::lexer! { pub enum Token from "../grammars/python.loom"; }
token_loop!();

/// lexloom as it comes, then with each engine forced.
pub const ENGINES: [(&str, Option<Engine>); 5] = [
    ("lexloom", None),
    ("avx512", Some(Engine::Avx512)),
    ("avx2", Some(Engine::Avx2)),
    ("portable", Some(Engine::Portable)),
    ("plain", Some(Engine::Plain)),
];

/// Those of [`ENGINES`] that can run here.
pub fn engines() -> impl Iterator<Item = (&'static str, Option<Engine>)> {
    ENGINES
        .into_iter()
        .filter(|(_, engine)| engine.is_none_or(Engine::is_available))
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
        (Language::Python, _) => Box::new(Loop(engine)),
    }
}
