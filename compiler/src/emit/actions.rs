//! The code that turns an action into a token: variants, payloads and callbacks.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Emitter;
use super::captures::field_names;
use crate::grammar::{Kind, Payload};
use crate::tables::actions::{label_of, plain_kinds};

impl Emitter<'_> {
    /// The hidden items of `Lexable`.
    pub(super) fn action_items(&self) -> TokenStream {
        let callbacks = &self.actions.callbacks;
        let (first, end) = (callbacks.start, callbacks.end);
        let callbacks = (first < end).then(
            || quote!(const CALLBACKS: ::core::ops::Range<::core::primitive::u16> = #first..#end;),
        );

        let error_action = self.grammar.error_rule.map(|rule| {
            let action = self.actions.of_rule[rule];

            quote! {
                const ERROR_ACTION: ::core::option::Option<::core::primitive::u16> =
                    ::core::option::Option::Some(#action);
            }
        });

        let (plain, perform) = (self.plain_method(), self.perform_method());
        let krate = self.krate;
        let owning_nothing = (perform.is_none() && self.grammar.error_type.is_none()).then(|| {
            quote! {
                #[inline]
                fn owning_nothing(lexloom_error: #krate::Error) -> #krate::Error {
                    lexloom_error.owning_nothing()
                }
            }
        });

        quote!(#callbacks #error_action #plain #perform #owning_nothing)
    }

    fn plain_method(&self) -> TokenStream {
        let (lifetime, source) = (self.lifetime(), self.source_type());
        let kinds: Vec<_> = plain_kinds(self.grammar).map(|(_, kind)| kind).collect();

        let count = Literal::usize_unsuffixed(kinds.len());
        let holds_slices = kinds.iter().any(|kind| kind.payload.is_some());
        let actions = (0..kinds.len()).map(Literal::usize_unsuffixed);

        let tokens = kinds.iter().map(|kind| {
            let variant = self.code(&kind.variant);
            let payload = kind.payload.as_ref().map(|_| quote!((lexloom_slice)));

            quote!(Self::#variant #payload)
        });

        let body = if kinds.is_empty() {
            quote!(::core::option::Option::None)
        } else {
            quote! {
                ::core::option::Option::Some(match lexloom_action {
                    #(#actions => #tokens,)*
                    _ => return ::core::option::Option::None,
                })
            }
        };

        quote! {
            const PLAIN_ACTIONS: ::core::primitive::u16 = #count;
            const HOLDS_SLICES: ::core::primitive::bool = #holds_slices;

            #[inline(always)]
            #[allow(unused_variables, clippy::inline_always, clippy::too_many_lines)]
            fn plain(lexloom_action: ::core::primitive::u16, lexloom_slice: &#lifetime #source)
                -> ::core::option::Option<Self>
            {
                #body
            }
        }
    }

    fn perform_method(&self) -> Option<TokenStream> {
        let (krate, lifetime) = (self.krate, self.lifetime());

        let payloads = self
            .grammar
            .kinds_without_callback()
            .filter_map(|(index, kind)| self.payload_arm(index, kind));
        let callbacks = (0..self.grammar.rules.len()).filter_map(|rule| self.callback_arm(rule));

        let arms: Vec<_> = payloads
            .chain(callbacks)
            .chain(self.capture_arms())
            .collect();
        if arms.is_empty() {
            return None;
        }

        Some(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_imports, clippy::inline_always, clippy::too_many_lines, clippy::needless_borrow)]
            #[allow(clippy::let_unit_value)]
            fn perform(lexloom_action: ::core::primitive::u16, lexloom_lexer: &mut #krate::Lexer<#lifetime, Self>)
                -> ::core::option::Option<#krate::support::Performed<Self, <Self as #krate::Lexable<#lifetime>>::Error>>
            {
                use #krate::support::{Displayable as _, Opaque as _, call as lexloom_call, parse as lexloom_parse};
                use #krate::support::{ForOwnToken as _, ForWholeToken as _, OtherFailure as _};

                ::core::option::Option::Some(match lexloom_action {
                    #(#arms,)*
                    _ => return ::core::option::Option::None,
                })
            }
        })
    }

    fn payload_arm(&self, index: usize, kind: &Kind) -> Option<TokenStream> {
        let krate = self.krate;
        let payload = self.code(kind.payload.as_ref()?);

        let performed = match Payload::of(kind, self.grammar.source) {
            Payload::None | Payload::Slice => return None,
            Payload::Utf8 => quote!(#krate::support::text(lexloom_lexer.slice())),
            Payload::Parsed => {
                let slice = quote!(lexloom_lexer.slice());
                quote_spanned!(place_of(&payload)=> lexloom_parse::<#payload>(#slice))
            }
        };

        let (action, variant) = (
            Literal::u16_unsuffixed(self.actions.of_kind[index]),
            self.code(&kind.variant),
        );
        let error = self.rejection(index as u32);

        Some(quote!(#action => #performed.map_error(|lexloom_failure| #error).map(Self::#variant)))
    }

    fn callback_arm(&self, index: usize) -> Option<TokenStream> {
        let rule = &self.grammar.rules[index];
        let callback = self.code(rule.callback.as_ref()?);
        let action = Literal::u16_unsuffixed(self.actions.of_rule[index]);

        let kind = rule.kind.map(|kind| &self.grammar.kinds[kind.index()]);
        let variant = kind.map(|kind| self.code(&kind.variant));
        let krate = self.krate;

        // The code takes the callback's span, so that rustc reports a wrong return type there.
        let span = place_of(&callback);
        let lexer = quote!(lexloom_lexer);
        let performed = if let Some(kind) = kind.filter(|kind| kind.fields.len() > 1) {
            let (types, names) = (
                kind.fields.iter().map(|field| self.code(field)),
                field_names(kind),
            );
            let tuple = quote!((#(#types),*));
            let call = quote_spanned!(span=> lexloom_call::<Self, #tuple, _>(#lexer, #callback));

            quote!(#call.map(|(#(#names),*)| Self::#variant(#(#names),*)))
        } else if let Some(payload) = kind.and_then(|kind| kind.payload.as_ref()) {
            let payload = self.code(payload);
            let call = quote_spanned!(span=> lexloom_call::<Self, #payload, _>(#lexer, #callback));

            quote!(#call.map(Self::#variant))
        } else {
            let own = match variant {
                Some(variant) => quote!(::core::option::Option::Some(Self::#variant)),
                None => quote!(::core::option::Option::None),
            };

            quote_spanned! {span=> ({
                let lexloom_returned = #krate::support::run::<Self, _>(#lexer, #callback);
                (&#krate::support::Returned(&lexloom_returned)).reading().performed::<Self, _>(lexloom_returned, || #own)
            })}
        };

        let rejection = self.rejection(label_of(self.grammar, index));
        let error = match &self.grammar.error_type {
            None => rejection,
            Some(error_type) => {
                // Every callback's conversion takes the span of the error type, so that rustc
                // reports a missing `From` only once.
                let convert = quote_spanned! {place_of(&self.code(error_type))=>
                    #krate::support::Failure(lexloom_failure).convert::<Self>()
                };

                quote! {
                    match lexloom_failure {
                        ::core::option::Option::Some(lexloom_failure) => #convert,
                        ::core::option::Option::None => #rejection,
                    }
                }
            }
        };

        let performed = quote!(#performed.map_error(|lexloom_failure| #error));
        if !self.may_be_empty[index] {
            return Some(quote!(#action => #performed));
        }

        // An empty match is allowed because it changes the mode. The callback could undo that
        // change, so the lexer checks that it is making progress.
        Some(quote! {
            #action => match #krate::support::stall(lexloom_lexer) {
                ::core::option::Option::Some(lexloom_error) => #krate::support::Performed::Error(lexloom_error),
                ::core::option::Option::None => #performed,
            }
        })
    }

    /// The error for the optional `lexloom_failure`, with its message if it has one.
    pub(super) fn rejection(&self, label: u32) -> TokenStream {
        let krate = self.krate;
        let label = Literal::u32_unsuffixed(label);

        quote! {
            #krate::support::rejection(
                lexloom_lexer,
                #label,
                lexloom_failure
                    .as_ref()
                    .and_then(|lexloom_cause| (&#krate::support::Cause(lexloom_cause)).as_display()),
            )
        }
    }
}

/// A span for generated code whose errors rustc should show at the start of the user's `code`.
pub(super) fn place_of(code: &TokenStream) -> Span {
    let first = code.clone().into_iter().next();

    first.map_or_else(Span::call_site, |token| {
        Span::call_site().located_at(token.span())
    })
}
