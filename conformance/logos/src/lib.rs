//! The enums of `build/`, each derived once by logos and once by lexloom-logos.

use std::ops::Range;

/// An item as `Debug` shows it, its span, and the extras after it.
pub type Record = (String, Range<usize>, usize);

/// Lexes a whole input, or the start of one, and records each item and the `None` after them.
pub type Lex = fn(input: &[u8], is_partial: bool) -> Vec<Record>;

pub struct Case {
    pub code: &'static str,
    /// The rules that lexloom-logos has exported.
    pub export: &'static str,
    pub traits: Traits,
    pub inputs: &'static [&'static [u8]],
    pub logos: Lex,
    pub lexloom: Lex,
}

pub struct Traits {
    pub has_callbacks: bool,
    /// Whether a regex may test the next character, as `$` does.
    pub has_tests: bool,
}

trait Input {
    fn of(bytes: &[u8]) -> &Self;
}

impl Input for str {
    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl Input for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// What an enum's module holds besides the enum. `logos` names either crate.
macro_rules! callbacks {
    () => {
        use logos::{FilterResult, Lexer, Logos, Skip, Source};

        fn take_next(lex: &mut Lexer<Token>) {
            let end = lex.span().end;

            if end < lex.source().len() {
                lex.bump(lex.source().find_boundary(end + 1) - end);
            }
        }

        fn filter(lex: &Lexer<Token>) -> FilterResult<usize, usize> {
            match lex.span().end % 3 {
                0 => FilterResult::Emit(lex.extras),
                1 => FilterResult::Skip,
                _ => FilterResult::Error(5),
            }
        }

        pub fn lex(input: &[u8], is_partial: bool) -> Vec<crate::Record> {
            let mut lex = match is_partial {
                true => Lexer::<Token>::new_partial(crate::Input::of(input)),
                false => Lexer::new(crate::Input::of(input)),
            };
            let mut records = Vec::new();

            loop {
                let item = lex.next();
                records.push((format!("{item:?}"), lex.span(), lex.extras));
                if item.is_none() {
                    return records;
                }
            }
        }
    };
}

macro_rules! ours {
    ($name:ident, $($code:tt)*) => {
        #[allow(unused, clippy::all)]
        pub mod $name {
            use lexloom_logos as logos;
            callbacks!();

            #[derive(Logos, Debug)]
            #[logos(crate = logos)]
            $($code)*
        }
    };
}

macro_rules! twins {
    ($name:ident, $export:literal, $($code:tt)*) => {
        #[allow(unused, clippy::all)]
        mod $name {
            ours!(lexloom, #[logos(export_dir = $export)] $($code)*);

            pub mod original {
                callbacks!();

                #[derive(Logos, Debug)]
                $($code)*
            }
        }
    };
}

macro_rules! case {
    ($name:ident, $code:literal, $export:literal, $traits:expr, $inputs:expr) => {
        Case {
            code: $code,
            export: $export,
            traits: $traits,
            inputs: $inputs,
            logos: $name::original::lex,
            lexloom: $name::lexloom::lex,
        }
    };
}

#[cfg(not(feature = "refused"))]
include!(concat!(env!("OUT_DIR"), "/modules.rs"));

#[cfg(feature = "refused")]
include!(concat!(env!("OUT_DIR"), "/refused.rs"));

/// The enums that logos refuses for an overlap, one on each line.
pub const REFUSED: &str = include_str!(concat!(env!("OUT_DIR"), "/refused.rs"));

/// The enums that logos takes.
#[cfg(not(feature = "refused"))]
pub fn cases() -> Vec<Case> {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"))
}
