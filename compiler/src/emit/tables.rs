//! The tables, as one byte string and a few constants, and the forks that go with them.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::forks;
use crate::tables::Layout;

/// Items that define `LEXLOOM_TABLES` and `LexloomForks`. `krate` is the path of the runtime.
///
/// No lint of rustc's is allowed here, since the user's crate may forbid it. That is also why the
/// import is a glob, which is in use however little of it is.
///
/// The bytes are in a static, so that a program has them once. The rest is a constant, so that the
/// optimiser sees it wherever the lexer is used.
pub(crate) fn items(krate: &TokenStream, visibility: &TokenStream, layout: &Layout) -> TokenStream {
    let (data, length) = (Literal::byte_string(&layout.data), layout.data.len());
    let bounds = layout.bounds;

    // The summary's fields are numbers and flags, so its `Debug` form is the Rust that makes it.
    let [summary, forks] = [format!("{:?}", layout.summary), forks::items(layout)]
        .map(|text| text.parse::<TokenStream>().expect("this text is Rust"));

    quote! {
        #[allow(clippy::unreadable_literal)]
        const LEXLOOM_TABLES: &#krate::tables::Tables = {
            use #krate::tables::{Aligned, Summary, Tables, Zones};

            static DATA: Aligned<#length> = Aligned(*#data);
            &Tables::new(&DATA.0, [#(#bounds),*], #summary)
        };

        /// The states that the lexer has as code.
        #[derive(::core::fmt::Debug)]
        #visibility struct LexloomForks;

        #[allow(clippy::all, clippy::pedantic)]
        const _: () = {
            use #krate::support::forks::*;

            impl Forks for LexloomForks {
                const TABLES: Option<&'static #krate::tables::Tables> = Some(LEXLOOM_TABLES);

                #forks
            }
        };
    }
}
