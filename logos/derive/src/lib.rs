//! `#[derive(Logos)]` on lexloom's compiler. Use it through `lexloom-logos`, which documents it.
//!
//! The derive writes the enum's patterns as rules in lexloom's notation, highest priority first, and
//! has the compiler make tables of those. Its own code only turns actions into tokens.
//!
//! | Module | Job |
//! |---|---|
//! | `tokens`, `item` | Read the enum, without the cost of a full parser of Rust |
//! | `options`, `rule` | Read `#[logos]`, and `#[token]` and `#[regex]` |
//! | `source`, `generics` | Work out what the lexer reads, and the head of the `impl` |
//! | `pattern`, `respell`, `lexer` | Write a pattern in the notation, and compile all of them |
//! | `generate`, `export` | Write the `impl`, and the files that `export_dir` asks for |

#![forbid(unsafe_code)]

mod export;
mod generate;
mod generics;
mod item;
mod lexer;
mod message;
mod options;
mod pattern;
mod respell;
mod rule;
mod source;
mod tokens;

use proc_macro2::TokenStream;
use quote::quote;

use crate::generics::Head;
use crate::item::Enum;
use crate::lexer::Lexer;
use crate::message::Messages;
use crate::options::Options;

/// Implements `Logos` for an enum whose variants have `#[token]` and `#[regex]` attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, end, extras))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut messages = Messages::default();
    let implementation = derive(input.into(), &mut messages);

    quote!(#implementation #messages).into()
}

fn derive(input: TokenStream, messages: &mut Messages) -> Option<TokenStream> {
    let item = messages.take(Enum::parse(input))?;
    let (options, mut rules) = Options::parse(&item, messages);
    rules.extend(rule::of_variants(&item, messages));

    let head = Head::new(&item, &options, messages);
    let lexer = Lexer::new(&item, &options, &rules, messages);
    let analysis = lexer.analyze(messages);
    export::write(&item, &options, &lexer, analysis.as_ref(), messages);

    // After a mistake there is still an `impl`, so that the code that uses it gives no errors.
    let tables = analysis.and_then(|analysis| lexer.tables(&analysis, &options, messages));
    Some(generate::implementation(&head?, &options, &lexer, tables))
}
