//! What the `lexer!` macro does: tokens in, a lexer or its errors out.

mod input;
mod messages;

use std::env;
use std::path::PathBuf;

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;

use self::input::Input;
use self::messages::Messages;
use crate::analysis::{self, Analysis, Rejected};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit;
use crate::grammar::{Code, Header};
use crate::source::SourceFile;
use crate::syntax::ast::{Name, Settings};
use crate::syntax::{self, Body};

/// Expands `lexer!`. Only the macro itself can find the line of a span, hence `line_of`.
///
/// The input may open with `crate = path;`, to say where generated code finds `lexloom`.
pub fn expand(input: TokenStream, line_of: fn(Span) -> usize) -> TokenStream {
    let (runtime, input) = split_crate_path(input);
    let input = Input::new(input);
    let expansion = Expansion {
        input: &input,
        runtime,
        messages: Messages::new(&input, line_of),
    };

    match syntax::parse_invocation(input.source.text()) {
        Err(error) => expansion.messages.inline(&error),
        Ok((header, Body::File(path, settings))) => {
            expansion.file(header.with_some_derive(), &path, settings)
        }
        Ok((header, Body::Inline(rules))) => {
            let outcome = analysis::analyze_parsed(&input.source, header, *rules);
            let (mut output, diagnostics) = expansion.lexer(outcome, Span::call_site());

            let (shown, _) = diagnostics.shown();
            output.extend(shown.into_iter().map(|d| expansion.messages.inline(d)));
            output
        }
    }
}

fn split_crate_path(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = input.into_iter().peekable();
    let is_crate = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "crate");
    let is_end = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ';');

    let path = match tokens.next_if(is_crate) {
        Some(_) => tokens.by_ref().skip(1).take_while(|t| !is_end(t)).collect(),
        None => quote!(::lexloom),
    };
    (path, tokens.collect())
}

struct Expansion<'a> {
    input: &'a Input,
    runtime: TokenStream,
    messages: Messages<'a>,
}

impl Expansion<'_> {
    fn file(&self, header: Header, path: &Name, settings: Settings) -> TokenStream {
        let place = self.input.span_at(path.span.start);
        let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let full_path = root.join(&path.text);

        let bytes = match std::fs::read(&full_path) {
            Ok(bytes) => bytes,
            Err(cause) => {
                let message = format!("cannot read {}: {cause}", full_path.display());
                let error = Diagnostic::error(path.span, message)
                    .note("the path starts from the folder that holds Cargo.toml");
                return self.messages.inline(&error);
            }
        };

        let (mut output, diagnostics) = match SourceFile::decode(&path.text, &bytes) {
            Ok(file) => self.lexer(analysis::analyze_file(&file, header, settings), place),
            Err(errors) => (TokenStream::new(), errors),
        };
        output.extend(messages::of_file(&diagnostics, place));

        // This tells Cargo to build again when the file changes. The bytes are never linked in.
        let full_path = std::path::absolute(&full_path).unwrap_or(full_path);
        if let Some(full_path) = full_path.to_str().map(Literal::string) {
            output.extend(quote! {
                const _: &[::core::primitive::u8] = ::core::include_bytes!(#full_path);
            });
        }
        output
    }

    /// The lexer and its diagnostics. Code that is not the macro's own input is put at `place`.
    fn lexer(
        &self,
        outcome: Result<Analysis, Box<Rejected>>,
        place: Span,
    ) -> (TokenStream, Diagnostics) {
        let tokens_of = |code: &Code| match code.span_in_macro {
            Some(span) => self.input.tokens(span),
            None => input::respan(code.tokens(), place),
        };
        let emit = |analysis: &Analysis| emit::lexer(analysis, &self.runtime, &tokens_of);

        let rejected = match outcome {
            Err(rejected) => *rejected,
            Ok(analysis) => match emit(&analysis) {
                Ok(lexer) => return (lexer, analysis.warnings),
                Err(error) => analysis.reject(error),
            },
        };

        // With a lexer that matches nothing, the code that uses it gives no errors of its own.
        let diagnostics = rejected.diagnostics.clone();
        let stand_in = rejected
            .without_patterns()
            .and_then(|bare| emit(&bare).ok());
        (stand_in.unwrap_or_default(), diagnostics)
    }
}
