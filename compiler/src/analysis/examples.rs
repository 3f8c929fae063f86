//! Spells the texts that messages give as examples.

use std::fmt::Write;

use crate::grammar::Source;
use crate::pattern::{END_OF_INPUT, LINE_START, LOOK_AHEAD};

/// The most characters of an example to spell out.
pub(crate) const LONGEST_SHOWN: usize = 40;

/// `text` as a pattern that matches just it, such as `"if"` or `^"#" eof`.
pub(crate) fn spell(text: &[u32], source: Source) -> String {
    if let Some(mark) = text.iter().position(|&member| member == LOOK_AHEAD) {
        let next = match &text[mark + 1..] {
            [END_OF_INPUT] => "eof".to_owned(),
            next => spell(next, source),
        };
        return format!("{} ahead of {next}", spell(&text[..mark], source));
    }

    let real = text.iter().filter_map(|&member| char::from_u32(member));
    let mut literal = String::new();

    for c in real.clone().take(LONGEST_SHOWN) {
        match c {
            '\'' => literal.push(c),
            _ if source == Source::Bytes && !c.is_ascii() => {
                let _ = write!(literal, "\\x{:02X}", u32::from(c));
            }
            _ => literal.extend(c.escape_debug()),
        }
    }

    let marker = |present, text| if present { text } else { "" };
    format!(
        "{}{}\"{literal}\"{}{}",
        marker(text.first() == Some(&LINE_START), "^"),
        marker(source == Source::Bytes, "b"),
        marker(real.count() > LONGEST_SHOWN, "…"),
        marker(text.last() == Some(&END_OF_INPUT), " eof"),
    )
}

/// The input that has the characters of `text`, without its anchors and other pseudo-characters.
pub(super) fn bytes_of(text: &[u32], source: Source) -> Vec<u8> {
    let real = text.iter().filter_map(|&member| char::from_u32(member));

    match source {
        Source::Text => String::from_iter(real).into_bytes(),
        Source::Bytes => real.map(|c| c as u8).collect(),
    }
}
