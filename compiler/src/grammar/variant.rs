//! The names that tokens and modes have in Rust.

use std::sync::LazyLock;

use super::Code;
use crate::diagnostic::Diagnostic;
use crate::pattern::{CharSet, Node};
use crate::syntax::ast::Name;
use crate::syntax::{self, Dialect};

/// The variant for `name`: `unsigned-real2` is `UnsignedReal2`, and `EOF` stays as it is.
pub(super) fn variant(name: &Name, dialect: Dialect) -> Result<Code, Diagnostic> {
    let text = &name.text;
    let is_rust_already = text.starts_with(char::is_uppercase) && !text.contains('-');

    let mut variant = if is_rust_already {
        text.clone()
    } else {
        text.split(['-', '_']).map(capitalised).collect()
    };
    if !variant.is_ascii() {
        variant = variant.chars().map(without_subscript).collect();
    }
    if variant == "Self" {
        variant.push('_');
    }

    if !is_identifier(&variant) {
        let message = format!("`{text}` cannot be the name of a Rust variant");
        let help = "start it with a letter, and go on with letters, digits, `-` and `_`";
        return Err(Diagnostic::error(name.span, message).help(help));
    }

    let is_own_token = dialect == Dialect::Macro && variant == *text;
    Ok(Code {
        text: variant,
        span_in_macro: is_own_token.then_some(name.span),
    })
}

/// The error for a `name` whose `variant` is that of the `first` name too.
pub(super) fn collision(name: &Name, first: &Name, variant: &Code) -> Diagnostic {
    let message = format!(
        "`{}` and `{}` would both be `{}` in Rust",
        first.text, name.text, variant.text
    );

    Diagnostic::error(name.span, message)
        .related(first.span, "the other is here")
        .help("rename one, or spell them alike if they are the same")
}

fn capitalised(word: &str) -> String {
    let mut chars = word.chars();
    let first = chars.next().into_iter().flat_map(char::to_uppercase);

    first.chain(chars).collect()
}

fn without_subscript(c: char) -> char {
    let digit = u32::from(c).checked_sub('₀'.into());

    digit.and_then(|n| char::from_digit(n, 10)).unwrap_or(c)
}

pub(crate) fn is_identifier(text: &str) -> bool {
    static START: LazyLock<CharSet> = LazyLock::new(|| class(r"\p{XID_Start}"));
    static CONTINUE: LazyLock<CharSet> = LazyLock::new(|| class(r"\p{XID_Continue}"));

    let starts = |c: char| c.is_ascii_alphabetic() || START.contains(c);
    let continues = |c: char| c.is_ascii_alphanumeric() || CONTINUE.contains(c);

    text.starts_with(starts) && text.chars().all(continues)
}

fn class(regex: &str) -> CharSet {
    match syntax::parse_regex(regex)
        .as_ref()
        .map(|class| class.node())
    {
        Ok(Node::Set(set)) => set.clone(),
        _ => unreachable!("`{regex}` is a class"),
    }
}
