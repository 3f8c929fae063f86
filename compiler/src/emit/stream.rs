//! Writes the code that lets a token type be read from a stream.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::captures::field_names;
use crate::grammar::Code;

impl Emitter<'_> {
    /// The `impl` that streams need. There is none if the state or the error borrows from the
    /// input, since it would have to outlive the stream's buffer.
    pub(super) fn streamable(&self) -> TokenStream {
        let grammar = self.grammar;
        if grammar
            .state_type
            .iter()
            .chain(&grammar.error_type)
            .any(Code::borrows)
        {
            return TokenStream::new();
        }

        let (krate, lifetime) = (self.krate, self.lifetime());
        let token = self.token_type(&quote!('static));
        let borrowing = self.token_type(&lifetime);

        let (attach, detach, marker) = match grammar.header.lifetime {
            Some(_) => (self.attach(), self.detach(), quote!()),
            None => (
                quote!(self),
                quote!(::core::option::Option::Some(lexloom_token)),
                quote!(impl #krate::OwnedToken for #token {}),
            ),
        };

        quote! {
            #[automatically_derived]
            impl #krate::Streamable for #token {
                type At<#lifetime> = #borrowing;

                fn attach<#lifetime>(self) -> <Self as #krate::Streamable>::At<#lifetime> {
                    #attach
                }

                fn detach(lexloom_token: <Self as #krate::Streamable>::At<'_>) -> ::core::option::Option<Self> {
                    #detach
                }
            }

            #marker
        }
    }

    /// The body of `attach`. It is given only the tokens that `detach` accepted, which borrow
    /// nothing, so rebuilding them works whatever the variance of the other payloads.
    fn attach(&self) -> TokenStream {
        let arms = self.arms_that_borrow_nothing();

        quote!(match self { #(#arms,)* _ => ::core::unreachable!() })
    }

    fn detach(&self) -> TokenStream {
        let arms = self.arms_that_borrow_nothing();
        if arms.is_empty() {
            return quote!({
                let _ = lexloom_token;
                ::core::option::Option::None
            });
        }

        quote! {
            ::core::option::Option::Some(match lexloom_token {
                #(#arms,)*
                _ => return ::core::option::Option::None,
            })
        }
    }

    fn arms_that_borrow_nothing(&self) -> Vec<TokenStream> {
        let name = self.code(&self.grammar.header.name);
        let kinds = self.grammar.kinds.iter();

        let arms = kinds
            .filter(|kind| !kind.payload.iter().any(Code::borrows))
            .map(|kind| {
                let variant = self.code(&kind.variant);
                let names = field_names(kind);
                let payload = kind.payload.as_ref().map(|_| quote!((#(#names),*)));

                quote!(#name::#variant #payload => #name::#variant #payload)
            });
        arms.collect()
    }
}
