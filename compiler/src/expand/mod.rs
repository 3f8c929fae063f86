//! What the `lexer!` macro does: tokens in, a lexer or its errors out.

mod input;
mod messages;

use std::env;
use std::iter::Peekable;
use std::path::PathBuf;

use proc_macro2::token_stream::IntoIter;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;

use self::input::Input;
use self::messages::Messages;
use crate::analysis::{self, Analysis, Rejected};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit;
use crate::grammar::{Code, Header};
use crate::source::SourceFile;
use crate::syntax::ast::{Name, Rules, Settings};
use crate::syntax::{self, Body};

/// Expands `lexer!`. `line_of` is passed in because only the macro's own crate can find the line of
/// a span.
///
/// The input may open with `crate = path;`, to say where generated code finds `lexloom`. After
/// that, `cfg = true false;` says which of the first `#[cfg]` conditions in the rules hold.
pub fn expand(input: TokenStream, line_of: fn(Span) -> usize) -> TokenStream {
    let mut tokens = input.into_iter().peekable();
    let runtime = take_preamble(&mut tokens, "crate").unwrap_or_else(|| quote!(::lexloom));
    let answers = take_preamble(&mut tokens, "cfg").unwrap_or_default();
    let tokens: TokenStream = tokens.collect();

    let input = Input::new(tokens.clone());
    let expansion = Expansion {
        tokens,
        input: &input,
        runtime,
        answers: answers.clone(),
        messages: Messages::new(&input, line_of),
    };
    let answers = answers.into_iter().map(|word| word.to_string() == "true");

    match syntax::parse_invocation(input.source.text(), answers.collect()) {
        Err(error) => expansion.messages.inline(&error),
        Ok((header, Body::File(path, settings))) => {
            expansion.file(header.with_some_derive(), &path, settings)
        }
        Ok((header, Body::Inline(rules))) => {
            if let Some(question) = expansion.question(&rules, Span::call_site()) {
                return question;
            }

            let outcome = analysis::analyze_parsed(&input.source, header, *rules);
            let (mut output, diagnostics) = expansion.lexer(outcome, Span::call_site());

            let (shown, _) = diagnostics.shown();
            output.extend(shown.into_iter().map(|d| expansion.messages.inline(d)));
            output
        }
    }
}

/// Takes `name = value;` if that comes next, and gives the value.
fn take_preamble(tokens: &mut Peekable<IntoIter>, name: &str) -> Option<TokenStream> {
    let is_end = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ';');
    tokens.next_if(|token| matches!(token, TokenTree::Ident(word) if word == name))?;

    Some(tokens.skip(1).take_while(|token| !is_end(token)).collect())
}

struct Expansion<'a> {
    /// The macro's input, from the head of the enum on.
    tokens: TokenStream,
    input: &'a Input,
    runtime: TokenStream,
    answers: TokenStream,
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
            Ok(file) => {
                let rules = syntax::parse_file(file.text(), settings);
                if let Some(question) = self.question(&rules, place) {
                    return question;
                }
                self.lexer(analysis::analyze_parsed(&file, header, rules), place)
            }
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

    /// Asks rustc about the first `cfg` condition of `rules` that has no answer yet.
    ///
    /// The macro expands to two calls of itself, one for each possible answer. Each stands under a
    /// `#[cfg]`, so rustc keeps only the call with the right answer.
    fn question(&self, rules: &Rules, place: Span) -> Option<TokenStream> {
        let condition = self.tokens_of(rules.settings.conditions.open_question()?, place);
        let (runtime, answers, tokens) = (&self.runtime, &self.answers, &self.tokens);

        Some(quote! {
            #[cfg(#condition)]
            #runtime::expand_lexer! { crate = #runtime; cfg = #answers true; #tokens }
            #[cfg(not(#condition))]
            #runtime::expand_lexer! { crate = #runtime; cfg = #answers false; #tokens }
        })
    }

    /// The tokens of `code`. If it is not from the macro's own input, they are put at `place`.
    fn tokens_of(&self, code: &Code, place: Span) -> TokenStream {
        match code.span_in_macro {
            Some(span) => self.input.tokens(span),
            None => input::respan(code.tokens(), place),
        }
    }

    /// The lexer and its diagnostics.
    fn lexer(
        &self,
        outcome: Result<Analysis, Box<Rejected>>,
        place: Span,
    ) -> (TokenStream, Diagnostics) {
        let tokens_of = |code: &Code| self.tokens_of(code, place);
        let emit = |analysis: &Analysis| emit::lexer(analysis, &self.runtime, &tokens_of);

        let rejected = match outcome {
            Err(rejected) => *rejected,
            Ok(analysis) => match emit(&analysis) {
                Ok(lexer) => return (lexer, analysis.warnings),
                Err(error) => analysis.reject(error),
            },
        };

        // A lexer that matches nothing is still written, so that the code which uses it gives no
        // further errors.
        let diagnostics = rejected.diagnostics.clone();
        let stand_in = rejected
            .without_patterns()
            .and_then(|bare| emit(&bare).ok());
        (stand_in.unwrap_or_default(), diagnostics)
    }
}
