//! Errors and warnings, as tokens that make rustc show them at the user's attribute.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

pub(crate) type Parsed<T> = Result<T, Message>;

/// What is wrong and where, with any notes under it.
pub(crate) struct Message {
    span: Span,
    text: String,
}

impl Message {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Self {
        let text = text.into();

        Self { span, text }
    }

    /// Adds a line that stands as it is.
    pub(crate) fn line(mut self, line: impl Display) -> Self {
        self.text = format!("{}\n{line}", self.text);
        self
    }

    pub(crate) fn note(self, text: impl Display) -> Self {
        self.line(format_args!("= note: {text}"))
    }

    pub(crate) fn help(self, text: impl Display) -> Self {
        self.line(format_args!("= help: {text}"))
    }

    /// Points at another place too, which stable Rust allows only in words.
    pub(crate) fn related(self, span: Span, text: impl Display) -> Self {
        self.note(format_args!("line {}: {text}", span.unwrap().line()))
    }

    /// Suggests the one of `known` that `word` is a slip for, or else lists them.
    pub(crate) fn choices(self, word: &str, known: &[&str]) -> Self {
        match lexloom_compiler::front_end::nearest(word, known.iter().copied()) {
            Some(meant) => self.help(format_args!("did you mean `{meant}`?")),
            None if known.is_empty() => self,
            None => self.note(format_args!("the choices are `{}`", known.join("`, `"))),
        }
    }
}

/// All that is to be shown, so that every mistake is reported in one go.
#[derive(Default)]
pub(crate) struct Messages(TokenStream);

impl Messages {
    pub(crate) fn error(&mut self, Message { span, text }: Message) {
        self.0
            .extend(quote_spanned!(span=> ::core::compile_error! { #text }));
    }

    /// Warns by using something deprecated, which is the only way for a macro on stable Rust.
    ///
    /// A crate that logos accepts must still build if it denies warnings, so this one stays a warning.
    pub(crate) fn warning(&mut self, name: &str, Message { span, text }: Message) {
        let name = proc_macro2::Ident::new(name, span);

        self.0.extend(quote! {
            #[warn(warnings)]
            const _: () = {
                #[deprecated(note = #text)]
                const fn #name() {}
                #name();
            };
        });
    }

    /// The value, if there is no error to report in its place.
    pub(crate) fn take<T>(&mut self, parsed: Parsed<T>) -> Option<T> {
        parsed.map_err(|message| self.error(message)).ok()
    }
}

impl ToTokens for Messages {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}
