//! Diagnostics as tokens that make rustc show them.
//!
//! On stable Rust a macro can fail with `compile_error!`, and can warn only by using something
//! deprecated. Either way it gets one span, of whole tokens, so all else goes into the message.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::input::Input;
use crate::diagnostic::{Diagnostic, Diagnostics, Label, plain};
use crate::source;

/// Shows diagnostics about the macro's own input.
pub(super) struct Messages<'a> {
    input: &'a Input,
    line_of: fn(Span) -> usize,
}

impl<'a> Messages<'a> {
    pub(super) fn new(input: &'a Input, line_of: fn(Span) -> usize) -> Self {
        Self { input, line_of }
    }

    pub(super) fn inline(&self, diagnostic: &Diagnostic) -> TokenStream {
        let span = diagnostic.span().unwrap_or_default();
        let first = self.input.span_at(span.start);
        let last = self
            .input
            .span_at(span.end.saturating_sub(1).max(span.start));

        let main = diagnostic.labels.first().and_then(|l| self.inside_token(l));
        let others = diagnostic.labels.iter().skip(1).map(|l| self.by_line(l));
        let text = plain::framed(diagnostic, main.into_iter().chain(others));

        message(diagnostic, &text, first, last)
    }

    /// The literal that `label` points into, with the place underlined.
    fn inside_token(&self, label: &Label) -> Option<String> {
        let text = &self.input.source;
        let (token, _) = self.input.token_at(label.span.start);
        let line = text.lines_around(label.span);
        let shown = source::Span::new(token.start.max(line.start), token.end.min(line.end));

        (token.start < label.span.start).then(|| plain::underlined(label, text, shown))
    }

    fn by_line(&self, label: &Label) -> String {
        let line = (self.line_of)(self.input.span_at(label.span.start));

        format!("= note: line {line}: {}", label.text)
    }
}

/// Shows the diagnostics of a file, at the `place` where the macro names it.
pub(super) fn of_file(diagnostics: &Diagnostics, place: Span) -> TokenStream {
    let (shown, _) = diagnostics.shown();
    let tokens = |diagnostic| {
        let text = plain::with_source(diagnostic, diagnostics.file());
        message(diagnostic, &text, place, place)
    };

    shown.into_iter().map(tokens).collect()
}

/// An error from `first` to `last`, or a warning at `first`.
fn message(diagnostic: &Diagnostic, text: &str, first: Span, last: Span) -> TokenStream {
    let text = Literal::string(text);

    let Some(lint) = diagnostic.lint() else {
        // rustc underlines a macro call from its name to its closing brace.
        let arguments = quote_spanned!(last=> { #text });
        return quote_spanned!(first=> ::core::compile_error! #arguments);
    };

    let name = Ident::new(lint.name(), first);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            const fn #name() {}
            #name();
        };
    }
}
