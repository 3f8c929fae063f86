//! The `lexer!` macro of lexloom. Use it through the `lexloom` crate, which documents it.

use proc_macro::TokenStream;

/// Compiles token rules to an enum and its lexer.
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexloom_compiler::expand(input.into(), |span| span.unwrap().line()).into()
}
