//! Rust code that the rules carry through to the generated lexer.

use proc_macro2::TokenStream;

use crate::source::Span;

/// A piece of Rust, such as a type, a callback, an attribute or a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Code {
    pub(crate) text: String,
    /// Where it stands in the macro's input, if that is where it came from.
    pub(crate) span_in_macro: Option<Span>,
}

impl Code {
    /// Code that was made here, and does not come from the user's tokens.
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            span_in_macro: None,
        }
    }

    /// The code as it was written.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The code as fresh tokens.
    pub(crate) fn tokens(&self) -> TokenStream {
        // The parser has refused any code that is not made of tokens.
        self.text.parse().unwrap_or_default()
    }

    /// The text with no spaces, so that layout does not tell two types apart.
    pub(crate) fn compact(&self) -> String {
        self.text.split_whitespace().collect()
    }

    /// Whether this attribute is a line of a doc comment.
    pub(crate) fn is_doc(&self) -> bool {
        self.compact().starts_with("#[doc=")
    }

    /// The words of the code. A lifetime keeps its quote.
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        let in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';

        self.text.split(move |c| !in_word(c))
    }

    /// Whether this callback is `|lex| lex.slice()`, with any name, and any type or braces.
    pub(crate) fn only_gives_slice(&self) -> bool {
        let code = self.compact();
        let Some((parameter, body)) = code.strip_prefix('|').and_then(|c| c.split_once('|')) else {
            return false;
        };

        let name = parameter.split(':').next();
        let unbraced = body.strip_prefix('{').and_then(|b| b.strip_suffix('}'));
        unbraced.unwrap_or(body).strip_suffix(".slice()") == name
    }

    /// Whether this type names a lifetime other than `'static`.
    pub(crate) fn borrows(&self) -> bool {
        self.words()
            .any(|word| word.starts_with('\'') && word != "'static")
    }

    /// What this type refers to, if it is a shared reference to `str` or `[u8]`.
    pub(crate) fn slice_referent(&self) -> Option<&'static str> {
        let mut referent = self.text.strip_prefix('&')?.trim_start();
        if let Some(lifetime) = referent.strip_prefix('\'') {
            referent = lifetime.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        }

        let referent = Self::new(referent).compact();
        ["str", "[u8]"].into_iter().find(|&slice| slice == referent)
    }
}
