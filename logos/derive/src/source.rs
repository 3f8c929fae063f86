//! Works out what the lexer reads.
//!
//! logos 0.16 reads `str` unless it is told otherwise. Earlier versions read `[u8]` as soon as one
//! pattern was a byte string. An enum does not say which it was written for, so where the two
//! disagree, its fields and attributes are searched for a sign.

use proc_macro2::TokenStream;

use crate::item::Fields;
use crate::message::{Message, Messages};
use crate::options::Options;
use crate::rule::Rule;
use crate::tokens::{Value, compact};

pub(crate) enum Source {
    Text,
    Bytes,
    /// A type of the user's, which is scanned as bytes.
    Custom(TokenStream),
}

impl Source {
    /// `needs_bytes` tells whether any pattern can match what is not UTF-8.
    pub(crate) fn new(
        options: &Options,
        rules: &[Rule<'_>],
        needs_bytes: bool,
        messages: &mut Messages,
    ) -> Self {
        if let (Some(_), Some((_, span))) = (&options.source, options.utf8) {
            let error = Message::new(span, "`utf8` and `source` both say what the lexer reads");
            messages.error(error.help("remove one"));
        }

        match (&options.source, options.utf8) {
            (Some(written), _) => match compact(written).as_str() {
                "str" => Self::Text,
                "[u8]" => Self::Bytes,
                _ => Self::Custom(written.clone()),
            },
            (None, Some((true, _))) => Self::Text,
            (None, Some((false, _))) => Self::Bytes,
            (None, None) if needs_bytes || seems_written_for_bytes(options, rules) => Self::Bytes,
            (None, None) => Self::Text,
        }
    }
}

fn seems_written_for_bytes(options: &Options, rules: &[Rule<'_>]) -> bool {
    let is_bytes = |rule: &&Rule<'_>| matches!(rule.literal.value, Value::Bytes(_));
    let byte_strings = rules.iter().filter(is_bytes).count();

    let is_for_0_16 = options.lifetime.is_some() || rules.iter().any(|rule| rule.mentions_greed);
    if byte_strings == 0 || is_for_0_16 {
        return false;
    }

    let of_variants = rules.iter().filter(|rule| rule.variant.is_some());
    let (of_bytes, of_text): (Vec<_>, Vec<_>) = of_variants.partition(is_bytes);

    let sign = rules.iter().find_map(takes_slice_as_bytes);
    sign.unwrap_or(of_bytes.len() >= of_text.len())
}

/// Whether `rule` takes its slice as bytes or as text, if its field or its closure shows that.
fn takes_slice_as_bytes(rule: &Rule<'_>) -> Option<bool> {
    if let Fields::One(field) = &rule.variant?.fields
        && rule.is_plain()
    {
        let field = compact(field);
        let is_slice =
            field.starts_with('&') && (field.ends_with("[u8]") || field.ends_with("str"));

        return is_slice.then_some(field.ends_with("[u8]"));
    }

    let code = compact(&rule.callback.as_ref()?.0);
    let has_any = |parts: &[&str]| parts.iter().any(|part| code.contains(part));

    if has_any(&["from_utf8", ".slice().to_vec("]) {
        Some(true)
    } else {
        has_any(&[".slice().parse", ".slice().to_string(", ".slice().chars("]).then_some(false)
    }
}
