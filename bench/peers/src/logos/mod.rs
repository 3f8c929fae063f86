//! logos, with its default features. `build.rs` writes the enums.

#![allow(
    clippy::duplicated_attributes,
    reason = "each `skip` has its own options"
)]

use logos::{Lexer, Logos};
use rules::{Coverage, ERROR, Language};

use crate::Scanner;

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
                    let (kind, span) = match token {
                        Ok(token) => (token as u16, lex.span()),
                        Err(()) => super::one_character_error(&mut lex),
                    };

                    consumer.take(kind, span);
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
}

mod plain_rust {
    peer!("plain_rust.rs");
}

mod json {
    peer!("json.rs");
}

mod sql {
    peer!("sql.rs");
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
        (Language::Python, _) => Box::new(python::Peer),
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
