//! The tables, as one byte string and a few constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::tables::Layout;

/// A constant expression of the type `&'static Tables`. `krate` is the path of the runtime.
///
/// The bytes are in a static, so that a program has them once. The rest is a constant, so that the
/// optimiser sees it wherever the lexer is used.
pub(crate) fn tables(krate: &TokenStream, layout: &Layout) -> TokenStream {
    let (data, length) = (Literal::byte_string(&layout.data), layout.data.len());
    let bounds = layout.bounds;

    // Its fields are numbers and flags, so its `Debug` form is the Rust that makes it.
    let summary = format!("{:?}", layout.summary).parse::<TokenStream>();
    let summary = summary.expect("a summary prints as a struct expression");

    quote! {{
        use #krate::tables::{Aligned, Summary, Tables, Zones};

        static DATA: Aligned<#length> = Aligned(*#data);
        #[allow(clippy::unreadable_literal)]
        const TABLES: &Tables = &Tables::new(&DATA.0, [#(#bounds),*], #summary);

        TABLES
    }}
}
