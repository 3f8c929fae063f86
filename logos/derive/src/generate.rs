//! Writes the `impl` of `Logos`: the tables, and what each action does.
//!
//! The user's callbacks and types stand inside this code and must not see its names. Hygiene does
//! not cover items, so paths start from a crate and bindings start with `lexloom_`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::generics::Head;
use crate::item::Fields;
use crate::lexer::Lexer;
use crate::options::Options;
use crate::rule::{Callback, Rule};
use crate::source::Source;

/// Writes the `impl`. `tables` is missing if the enum has a mistake, and the lexer then yields
/// nothing.
pub(crate) fn implementation(
    head: &Head,
    options: &Options,
    lexer: &Lexer<'_>,
    tables: Option<TokenStream>,
) -> TokenStream {
    let generator = Generator {
        head,
        options,
        lexer,
        logos: options.crate_path(),
    };
    let logos = &generator.logos;

    let (name, parameters, arguments) = (&head.name, &head.parameters, &head.arguments);
    let lifetime = head.source();
    let chosen = |written: &Option<_>| written.as_ref().map_or(quote!(()), |ty| head.adapt(ty));
    let (extras, error) = (chosen(&options.extras), chosen(&options.error));

    let source = match &lexer.source {
        Source::Text => quote!(::core::primitive::str),
        Source::Bytes => quote!([::core::primitive::u8]),
        Source::Custom(written) => head.adapt(written),
    };
    let (plain, body) = (generator.plain_items(), generator.body(tables));

    quote! {
        #[automatically_derived]
        #[allow(deprecated)]
        impl<#(#parameters),*> #logos::Logos<#lifetime> for #name<#(#arguments),*> {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;

            #plain

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            fn lex(lexloom_lexer: &mut #logos::Lexer<#lifetime, Self>) -> ::core::option::Option<
                ::core::result::Result<Self, <Self as #logos::Logos<#lifetime>>::Error>
            > {
                #body
            }
        }
    }
}

struct Generator<'a> {
    head: &'a Head,
    options: &'a Options,
    lexer: &'a Lexer<'a>,
    logos: TokenStream,
}

impl Generator<'_> {
    fn body(&self, tables: Option<TokenStream>) -> TokenStream {
        let logos = &self.logos;
        let is_utf8 = matches!(self.lexer.source, Source::Text);
        let is_custom = matches!(self.lexer.source, Source::Custom(_));

        let actions = &self.lexer.actions;
        let plain_count = self.lexer.plain_count();

        let numbers = (plain_count..actions.len()).map(Literal::usize_unsuffixed);
        let performed = actions[plain_count..]
            .iter()
            .map(|rule| self.performed(rule));
        let error = self.error();
        let lifetime = self.head.source();

        // Rules with a mistake have no tables, but their callbacks should still be checked. So the
        // function returns early, by `None?`, where it would name them.
        let tables = tables.unwrap_or_else(|| {
            quote! {
                type LexloomForks = ();
                #[allow(non_snake_case)]
                let LEXLOOM_TABLES = ::core::option::Option::None?;
            }
        });

        quote! {
            #tables

            #logos::support::lex::<Self, LexloomForks, #is_utf8, #is_custom>(
                lexloom_lexer,
                LEXLOOM_TABLES,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |#[allow(unused_variables)] lexloom_lexer, lexloom_action| -> #logos::support::Performed<#lifetime, Self> {
                    match lexloom_action {
                        #(#numbers => #performed,)*
                        _ => #logos::support::Performed::Refused,
                    }
                },
                |#[allow(unused_variables)] lexloom_lexer| #error,
            )
        }
    }

    /// The items that make the tokens of plain actions. With these apart from the callbacks, and the slice in
    /// hand, the optimiser chooses the variant without a branch.
    fn plain_items(&self) -> Option<TokenStream> {
        let (logos, name, lifetime) = (&self.logos, &self.head.name, self.head.source());
        let rules = &self.lexer.actions[..self.lexer.plain_count()];
        let variants = rules.iter().filter_map(|rule| Some((rule, rule.variant?)));

        let tokens: Vec<_> = variants
            .map(|(rule, variant)| {
                let slice = quote_spanned!(place(rule.span())=> (lexloom_slice));
                let field = matches!(variant.fields, Fields::One(_)).then_some(slice);
                let variant = &variant.name;

                quote!(#name::#variant #field)
            })
            .collect();

        if tokens.is_empty() {
            return None;
        }

        let numbers = (0..tokens.len()).map(Literal::usize_unsuffixed);
        let count = Literal::usize_unsuffixed(rules.len());

        let mut variants = rules.iter().filter_map(|rule| rule.variant);
        let holds_slices = variants.any(|variant| matches!(variant.fields, Fields::One(_)));

        Some(quote! {
            const LEXLOOM_PLAIN_ACTIONS: ::core::primitive::u16 = #count;
            const LEXLOOM_HOLDS_SLICES: ::core::primitive::bool = #holds_slices;

            #[inline(always)]
            #[allow(unused_variables, clippy::all, clippy::pedantic)]
            fn lexloom_plain(
                lexloom_action: ::core::primitive::u16,
                lexloom_slice: <<Self as #logos::Logos<#lifetime>>::Source as #logos::Source>::Slice<#lifetime>,
            ) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(match lexloom_action {
                    #(#numbers => #tokens,)*
                    _ => return ::core::option::Option::None,
                })
            }
        })
    }

    /// An expression for what a match of `rule` comes to.
    fn performed(&self, rule: &Rule<'_>) -> TokenStream {
        let (logos, name) = (&self.logos, &self.head.name);
        let Some(callback) = &rule.callback else {
            return quote!(#logos::support::Performed::Skip);
        };

        // The code takes the callback's span, so that rustc reports a wrong return type there.
        let span = place(callback.span());
        let returned = self.call(callback);
        let Some(variant) = rule.variant else {
            return quote_spanned!(span=> #logos::support::SkipOutcome::into_skip(#returned));
        };

        let lifetime = self.head.source();
        let variant_name = &variant.name;
        let (field, make) = match variant.fields {
            Fields::Unit => (quote!(()), quote!(|()| #name::#variant_name)),
            _ => (quote!(_), quote!(#name::#variant_name)),
        };

        quote_spanned! {span=>
            #logos::support::Outcome::<#lifetime, #field, Self>::into_performed(#returned, #make)
        }
    }

    /// An expression for the error that stands for text that is no token.
    fn error(&self) -> TokenStream {
        match &self.options.error_callback {
            Some(callback) => {
                let returned = self.call(callback);
                quote_spanned!(place(callback.span())=> ::core::convert::Into::into(#returned))
            }
            None => quote!(::core::default::Default::default()),
        }
    }

    /// A function is called by its name, so that it may take the lexer by a shared reference too.
    fn call(&self, callback: &Callback) -> TokenStream {
        let (logos, span) = (&self.logos, place(callback.span()));
        let code = self.head.adapt(&callback.0);

        match callback.is_closure() {
            true => quote_spanned!(span=> #logos::support::call(lexloom_lexer, #code)),
            false => quote_spanned! {span=>
                #logos::support::call_apart(&mut *lexloom_lexer, |lexloom_lexer| #code(lexloom_lexer))
            },
        }
    }
}

/// A span for generated code whose errors rustc should show at the user's `span`.
fn place(span: Span) -> Span {
    Span::call_site().located_at(span)
}
