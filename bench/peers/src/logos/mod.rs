//! logos, with its default features. `build.rs` writes the enums.

#![allow(
    clippy::duplicated_attributes,
    reason = "each `skip` has its own options"
)]

use logos::{Lexer, Logos};
use rules::{Coverage, ERROR, Language};

use crate::Scanner;

/// Gives `$consumer` the `$token` that `$lex` is at.
macro_rules! take {
    ($consumer:ident, $lex:ident, $token:ident) => {
        let (kind, span) = match $token {
            Ok(token) => (token as u16, $lex.span()),
            Err(()) => super::one_character_error(&mut $lex),
        };

        $consumer.take(kind, span);
    };
}

/// Includes the enum in `$file`, and makes `Peer` a loop over its tokens.
macro_rules! peer {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file));

        pub struct Peer;

        impl crate::Scan for Peer {
            #[inline(never)]
            fn scan<C: crate::consumer::Consumer>(&self, text: &str) -> C {
                let mut consumer = C::default();
                let mut lex = logos::Lexer::<Token>::new(text);

                while let Some(token) = lex.next() {
                    take!(consumer, lex, token);
                }

                consumer
            }
        }
    };
}

/// Makes `Cloning` a loop that also takes the next token of a clone, every so often.
macro_rules! cloning_peer {
    () => {
        pub struct Cloning;

        impl crate::Scan for Cloning {
            #[inline(never)]
            fn scan<C: crate::consumer::Consumer>(&self, text: &str) -> C {
                let mut consumer = C::default();
                let mut lex = logos::Lexer::<Token>::new(text);
                let mut count = 0;

                while let Some(token) = lex.next() {
                    take!(consumer, lex, token);
                    count += 1;

                    if count % crate::TOKENS_PER_CLONE == 0 {
                        let mut ahead = lex.clone();

                        if let Some(token) = ahead.next() {
                            take!(consumer, ahead, token);
                        }
                    }
                }

                consumer
            }
        }
    };
}

mod c;
mod python;
mod rust;

mod plain_c {
    peer!("plain_c.rs");
    cloning_peer!();
}

mod plain_rust {
    peer!("plain_rust.rs");
    cloning_peer!();
}

mod json {
    peer!("json.rs");
    cloning_peer!();
}

mod sql {
    peer!("sql.rs");
}

mod large_sql {
    peer!("large_sql.rs");
}

mod prose {
    peer!("prose.rs");
}

/// The lexer for this much of `language`.
#[inline(never)] // Or the caller's crate would compile the lexers again.
pub fn scanner(language: Language, coverage: Coverage) -> Box<dyn Scanner> {
    match (language, coverage) {
        (Language::C, Coverage::Plain) => Box::new(plain_c::Peer),
        (Language::C, Coverage::Full) => Box::new(c::Peer),
        (Language::Rust, Coverage::Plain) => Box::new(plain_rust::Peer),
        (Language::Rust, Coverage::Full) => Box::new(rust::Peer),
        (Language::Json, _) => Box::new(json::Peer),
        (Language::Sql, _) => Box::new(sql::Peer),
        (Language::LargeSql, _) => Box::new(large_sql::Peer),
        (Language::Python, _) => Box::new(python::Peer),
        (Language::Prose, _) => Box::new(prose::Peer),
    }
}

/// The plain lexer for `language`, if there is one, in a loop that clones it to see the next token.
#[inline(never)]
pub fn cloning_scanner(language: Language) -> Option<Box<dyn Scanner>> {
    match language {
        Language::C => Some(Box::new(plain_c::Cloning)),
        Language::Rust => Some(Box::new(plain_rust::Cloning)),
        Language::Json => Some(Box::new(json::Cloning)),
        _ => None,
    }
}

/// Cuts the error that `lex` is at down to one character, as in the other contenders.
#[inline(always)]
fn one_character_error<'s, T>(lex: &mut Lexer<'s, T>) -> (u16, logos::Span)
where
    T: Logos<'s, Source = str, Extras: Default>,
{
    let (text, start) = (lex.source(), lex.span().start);
    let end = start + text[start..].chars().next().map_or(0, char::len_utf8);

    if lex.span().end != end {
        *lex = Lexer::with_extras(text, std::mem::take(&mut lex.extras));
        lex.bump(end);
    }

    (ERROR, start..end)
}
