//! The code that cuts a lexeme into its captures, and makes a token of them.

use lexloom_runtime::tables::action::CAPTURES;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Emitter;
use super::actions::place_of;
use crate::grammar::{Code, Kind, Payload};
use crate::tables::actions::label_of;
use crate::tables::captures::{Distance, Plan};

impl Emitter<'_> {
    /// The arms of `perform` for the actions with captures.
    pub(super) fn capture_arms(&self) -> impl Iterator<Item = TokenStream> {
        self.actions
            .captures
            .plans
            .iter()
            .zip(CAPTURES)
            .filter_map(|(plan, action)| {
                let kind = &self.grammar.kinds[self.grammar.rules[plan.rule].kind?.index()];
                let (action, body) = (
                    Literal::u16_unsuffixed(action),
                    self.captured_token(plan, kind),
                );

                Some(quote!(#action => #body))
            })
    }

    fn captured_token(&self, plan: &Plan, kind: &Kind) -> TokenStream {
        let krate = self.krate;
        let (mut ends, mut parts) = (Vec::new(), Vec::new());
        let mut start = quote!(0);

        for (index, cut) in plan.cuts.iter().enumerate() {
            let (end, arm, takes_end) = (
                format_ident!("lexloom_end_{index}"),
                cut.arm,
                plan.takes_end,
            );
            let value = match plan.distance(cut, self.grammar.source) {
                Some(Distance::FromLexemeEnd(0)) => quote!(lexloom_lexer.bytes().len()),
                Some(Distance::FromLexemeEnd(length)) => {
                    quote!(lexloom_lexer.bytes().len() - #length)
                }
                Some(Distance::FromPartStart(0)) => start.clone(),
                Some(Distance::FromPartStart(length)) if index == 0 => quote!(#length),
                Some(Distance::FromPartStart(length)) => quote!(#start + #length),
                None => {
                    quote!(#krate::support::end_of_part(lexloom_lexer, #start, #arm, #takes_end))
                }
            };

            ends.push(quote!(let #end: ::core::primitive::usize = #value;));
            parts.extend(cut.is_captured.then(|| quote!(#start..#end)));
            start = quote!(#end);
        }

        let (variant, names) = (self.code(&kind.variant), field_names(kind));
        let token = quote!(#krate::support::Performed::Token(Self::#variant(#(#names),*)));

        let fields = kind.fields.iter().zip(&names).zip(parts).rev();
        let token = fields.fold(token, |rest, ((field, name), part)| {
            self.with_field(plan, field, name, &part, &rest)
        });
        quote!({ #(#ends)* #token })
    }

    /// The code `rest`, with `name` bound to the value of the capture `part` as a `field`.
    fn with_field(
        &self,
        plan: &Plan,
        field: &Code,
        name: &TokenStream,
        part: &TokenStream,
        rest: &TokenStream,
    ) -> TokenStream {
        let krate = self.krate;
        let slice = quote!(#krate::support::captured(lexloom_lexer, #part));

        let performed = match Payload::of_type(field, self.grammar.source) {
            Payload::None | Payload::Slice => return quote!({ let #name = #slice; #rest }),
            Payload::Utf8 => quote!(#krate::support::text(#slice)),
            Payload::Parsed => {
                let field = self.code(field);
                quote_spanned!(place_of(&field)=> lexloom_parse::<#field>(#slice))
            }
        };

        let error = self.rejection(label_of(self.grammar, plan.rule));
        quote!(#performed.map_error(|lexloom_failure| #error).and_then(|#name| #rest))
    }
}

/// A name to bind each field of `kind` to.
pub(super) fn field_names(kind: &Kind) -> Vec<TokenStream> {
    let names = (0..kind.fields.len()).map(|index| format_ident!("lexloom_field_{index}"));

    names.map(|name| quote!(#name)).collect()
}
