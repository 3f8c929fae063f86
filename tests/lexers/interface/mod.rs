//! The Rust interface, through `lexer!`.

mod callbacks;
pub(crate) mod emit;
mod errors;
pub(crate) mod locations;
mod peek;
mod tokens;

use std::fmt::Debug;

use lexloom::{Engine, Lexable, Lexer};

/// The items of `lexer`, on which all engines must agree.
#[track_caller]
fn items<'s, T>(lexer: Lexer<'s, T>) -> Vec<Result<T, T::Error>>
where
    T: Lexable<'s, State: Clone, Error: Clone + PartialEq + Debug> + Clone + PartialEq + Debug,
{
    let on = |engine| {
        lexer
            .clone()
            .with_engine(engine)
            .spanned()
            .collect::<Vec<_>>()
    };
    let plain = on(Engine::Plain);

    for engine in Engine::available() {
        assert_eq!(on(engine), plain, "{engine:?}");
    }
    plain.into_iter().map(|(item, _)| item).collect()
}

/// The [`items`] of `lexer` on one line, with each error as it displays.
#[track_caller]
fn shown<'s, T>(lexer: Lexer<'s, T>) -> String
where
    T: Lexable<'s, State: Clone, Error = lexloom::Error> + Clone + PartialEq + Debug,
{
    let items = items(lexer).into_iter().map(|item| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("<{error}>"),
    });

    items.collect::<Vec<_>>().join(" ")
}
