//! The `lexer!` macro of lexloom. Use it through the `lexloom` crate, which documents it.

mod manual;

use std::env;
use std::path::PathBuf;

use proc_macro::{Literal, TokenStream, TokenTree};

/// Compiles token rules to an enum and its lexer.
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexloom_compiler::expand(input.into(), |span| span.unwrap().line()).into()
}

/// Gives a page of lexloom's manual as a string for rustdoc. It is only for `lexloom::manual`.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(path: TokenStream) -> TokenStream {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = root.join(path.to_string().trim_matches('"'));

    match manual::page(&path) {
        Ok(page) => TokenTree::from(Literal::string(&page)).into(),
        Err(cause) => panic!("cannot read {} or its pictures: {cause}", path.display()),
    }
}
