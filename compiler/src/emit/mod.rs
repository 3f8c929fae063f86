//! Writes a lexer as Rust that runs on `lexloom-runtime`.
//!
//! The enum is the only item that takes a name in the user's module. All else is inside an unnamed
//! constant, so that several lexers can stand side by side.
//!
//! The code must mean the same among any names of the user's, and must not hide those names from
//! their callbacks and types. Hygiene does not cover items: a `const action` in scope turns a binding
//! `action` into a pattern. So paths start from a crate, and bindings start with `lexloom_`.

mod actions;
mod captures;
mod enums;
mod stream;
pub(crate) mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Code, Grammar, Source};
use crate::tables::actions::{Actions, Callbacks};
use crate::tables::{Layout, Tables};

/// The token enum and its lexer. `krate` is the path of `lexloom`; `code` gives the user's tokens.
pub(crate) fn lexer(
    analysis: &Analysis,
    krate: &TokenStream,
    code: &dyn Fn(&Code) -> TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let grammar = &analysis.grammar;
    let actions = Actions::new(grammar, Callbacks::Run);
    let tables = Tables::with_actions(analysis, &actions)?;

    let emitter = Emitter {
        may_be_empty: grammar.empty_rules(),
        grammar,
        actions,
        krate,
        code,
    };

    let token_enum = emitter.token_enum();
    let parts = [
        emitter.kind_enum(),
        emitter.mode_enum(),
        emitter.constructors(),
        emitter.lexable(),
        emitter.streamable(),
        emitter.generated(&tables.layout),
    ];

    // The generated code names the tokens, which should not count as using a deprecated one. The
    // lint is allowed only if a token is deprecated, so that other lexers still get warnings in
    // their callbacks.
    let of_variants = grammar.kinds.iter().flat_map(|kind| &kind.attributes);
    let mut attributes = grammar.header.attributes.iter().chain(of_variants);
    let allowance = attributes
        .any(|code| code.words().find(|word| !word.is_empty()) == Some("deprecated"))
        .then(|| quote!(#[allow(deprecated)]));

    Ok(quote! {
        #token_enum

        #allowance
        const _: () = { #(#parts)* };
    })
}

struct Emitter<'a> {
    grammar: &'a Grammar,
    actions: Actions,
    /// For each rule, whether it can match the empty text.
    may_be_empty: Vec<bool>,
    krate: &'a TokenStream,
    code: &'a dyn Fn(&Code) -> TokenStream,
}

impl Emitter<'_> {
    fn code(&self, code: &Code) -> TokenStream {
        (self.code)(code)
    }

    /// The lifetime of the input. It has a name even when the enum does not borrow.
    fn lifetime(&self) -> TokenStream {
        let declared = self.grammar.header.lifetime.as_ref();

        declared.map_or_else(|| quote!('s), |lifetime| self.code(lifetime))
    }

    /// The token type, borrowing for `lifetime` if it borrows at all.
    fn token_type(&self, lifetime: &TokenStream) -> TokenStream {
        let name = self.code(&self.grammar.header.name);

        match self.grammar.header.lifetime {
            Some(_) => quote!(#name<#lifetime>),
            None => name,
        }
    }

    fn source_type(&self) -> TokenStream {
        match self.grammar.source {
            Source::Text => quote!(::core::primitive::str),
            Source::Bytes => quote!([::core::primitive::u8]),
        }
    }

    fn state_type(&self) -> TokenStream {
        let state = self.grammar.state_type.as_ref();

        state.map_or_else(|| quote!(()), |state| self.code(state))
    }

    fn constructors(&self) -> TokenStream {
        let (krate, lifetime) = (self.krate, self.lifetime());
        let (token, source, state) = (
            self.token_type(&lifetime),
            self.source_type(),
            self.state_type(),
        );

        let (on_impl, on_function) = match self.grammar.header.lifetime {
            Some(_) => (quote!(<#lifetime>), quote!()),
            None => (quote!(), quote!(<#lifetime>)),
        };

        // The `for` makes rustc check the bound only at a call, so a state without `Default` is an
        // error only if `lexer` is used.
        let (bound, with_state) = self.grammar.state_type.as_ref().map_or_else(
            Default::default,
            |_| {
                let with_state = quote! {
                    /// A lexer at the start of `source`, whose callbacks begin with `state`.
                    #[inline]
                    #[must_use]
                    pub fn lexer_with_state #on_function(source: &#lifetime #source, state: #state)
                        -> #krate::Lexer<#lifetime, Self>
                    {
                        #krate::Lexer::with_state(source, state)
                    }
                };
                (
                    quote!(where for<'lexloom> #state: ::core::default::Default),
                    with_state,
                )
            },
        );

        // The parameters `source` and `state` show in the documentation, so they have no prefix. A
        // user's constant of the same name would turn them into patterns. Empty functions hide any
        // such constant, and a parameter is allowed to shadow a function.
        quote! {
            #[allow(dead_code, unused_lifetimes, clippy::elidable_lifetime_names)]
            const _: () = {
                const fn source() {}
                const fn state() {}

                impl #on_impl #token {
                    /// A lexer at the start of `source`.
                    #[inline]
                    #[must_use]
                    pub fn lexer #on_function(source: &#lifetime #source) -> #krate::Lexer<#lifetime, Self>
                    #bound
                    {
                        #krate::Lexer::new(source)
                    }

                    #with_state
                }
            };
        }
    }

    fn generated(&self, layout: &Layout) -> TokenStream {
        let (krate, token) = (self.krate, self.token_type(&quote!('_)));
        let items = tables::items(krate, &quote!(#[allow(unreachable_pub)] pub), layout);

        quote! {
            #items

            #[automatically_derived]
            impl #krate::Generated for #token {
                #[inline(always)]
                #[allow(clippy::inline_always)]
                fn tables() -> &'static #krate::tables::Tables { LEXLOOM_TABLES }
            }
        }
    }

    fn lexable(&self) -> TokenStream {
        let (krate, lifetime) = (self.krate, self.lifetime());
        let (token, source, state) = (
            self.token_type(&lifetime),
            self.source_type(),
            self.state_type(),
        );

        let error = match &self.grammar.error_type {
            Some(error) => self.code(error),
            None => quote!(#krate::Error),
        };
        let methods = [self.kind_method(), self.mode_methods(), self.action_items()];

        quote! {
            #[automatically_derived]
            impl<#lifetime> #krate::Lexable<#lifetime> for #token {
                type Source = #source;
                type State = #state;
                type Error = #error;
                type Kind = LexloomKind;
                type Mode = LexloomMode;
                type Forks = LexloomForks;

                #(#methods)*
            }
        }
    }
}
