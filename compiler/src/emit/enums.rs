//! The enums of tokens, kinds and modes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    pub(super) fn token_enum(&self) -> TokenStream {
        let header = &self.grammar.header;
        let attributes = header.attributes.iter().map(|code| self.code(code));
        let visibility = header.visibility.as_ref().map(|code| self.code(code));
        let token = self.token_type(&self.lifetime());

        let variants = self.grammar.kinds.iter().map(|kind| {
            let attributes = kind.attributes.iter().map(|code| self.code(code));
            let variant = self.code(&kind.variant);
            let payload = kind.payload.iter().map(|code| self.code(code));
            let discriminant = kind.discriminant.iter().map(|code| self.code(code));

            quote!(#(#attributes)* #variant #((#payload))* #(= #discriminant)*)
        });

        quote! {
            #(#attributes)*
            #[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]
            #visibility enum #token { #(#variants,)* }
        }
    }

    pub(super) fn kind_enum(&self) -> TokenStream {
        let kinds = &self.grammar.kinds;
        let variants: Vec<_> = kinds.iter().map(|kind| self.code(&kind.variant)).collect();
        let names = kinds.iter().map(|kind| &kind.name);
        let labels = kinds.iter().map(|kind| &kind.label);
        let index = if kinds.is_empty() {
            quote!(0)
        } else {
            quote!(self as ::core::primitive::usize)
        };
        let head = enum_head();

        quote! {
            /// A token without its payload.
            #head LexloomKind { #(#variants,)* }

            #[allow(dead_code, unreachable_pub)]
            impl LexloomKind {
                /// Every kind, in order of first appearance.
                pub const ALL: &'static [Self] = &[#(Self::#variants),*];

                /// The name as written in the rules.
                #[must_use]
                pub const fn name(self) -> &'static ::core::primitive::str {
                    const NAMES: &[&::core::primitive::str] = &[#(#names),*];
                    NAMES[#index]
                }

                /// A readable name, for messages.
                #[must_use]
                pub const fn label(self) -> &'static ::core::primitive::str {
                    const LABELS: &[&::core::primitive::str] = &[#(#labels),*];
                    LABELS[#index]
                }
            }

            impl ::core::fmt::Display for LexloomKind {
                fn fmt(&self, lexloom_formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    lexloom_formatter.pad(Self::label(*self))
                }
            }
        }
    }

    pub(super) fn kind_method(&self) -> TokenStream {
        let arms = self.grammar.kinds.iter().map(|kind| {
            let variant = self.code(&kind.variant);

            quote!(Self::#variant { .. } => LexloomKind::#variant)
        });

        quote! {
            #[inline]
            fn kind(&self) -> LexloomKind {
                match *self { #(#arms,)* }
            }
        }
    }

    pub(super) fn mode_enum(&self) -> TokenStream {
        let variants = self
            .grammar
            .modes
            .iter()
            .map(|mode| self.code(&mode.variant));
        let head = enum_head();

        quote! {
            /// A mode of the rules.
            #head LexloomMode { #(#variants,)* }
        }
    }

    pub(super) fn mode_methods(&self) -> TokenStream {
        let variants = self
            .grammar
            .modes
            .iter()
            .map(|mode| self.code(&mode.variant));
        let count = Literal::usize_unsuffixed(self.grammar.modes.len());

        quote! {
            #[inline]
            fn mode_id(lexloom_mode: LexloomMode) -> ::core::primitive::u16 {
                lexloom_mode as ::core::primitive::u16
            }

            #[inline]
            fn mode_with_id(lexloom_id: ::core::primitive::u16) -> LexloomMode {
                const MODES: [LexloomMode; #count] = [#(LexloomMode::#variants),*];
                MODES[lexloom_id as ::core::primitive::usize]
            }
        }
    }
}

fn enum_head() -> TokenStream {
    quote! {
        #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #[allow(dead_code, non_camel_case_types, unreachable_pub, missing_docs)]
        #[allow(clippy::enum_variant_names, clippy::upper_case_acronyms)]
        pub enum
    }
}
