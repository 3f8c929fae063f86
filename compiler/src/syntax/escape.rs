//! Rust's escapes, in literals and classes.

use super::parser::Parsed;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::raw_quoted;
use crate::source::Span;

/// What a character or an escape in a literal stands for.
pub(super) enum Unit {
    Char(char),
    /// `\x80` to `\xFF`.
    Byte(u8),
}

/// The value of a text literal, whose content is `span` of `source`.
pub(super) fn text(source: &str, span: Span) -> Parsed<String> {
    let content = &source[span.range()];
    if !content.contains('\\') {
        return Ok(content.to_owned());
    }

    let character = |(unit, span)| match unit {
        Unit::Char(c) => Ok(c),
        Unit::Byte(byte) => Err(byte_in_text(byte, span, "b\"…\"")),
    };
    units(source, span)?.into_iter().map(character).collect()
}

/// The value of a byte literal. A character that is not ASCII stands for its UTF-8.
pub(super) fn bytes(source: &str, span: Span) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    for (unit, _) in units(source, span)? {
        match unit {
            Unit::Char(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            Unit::Byte(byte) => bytes.push(byte),
        }
    }

    Ok(bytes)
}

/// The error for a byte where a character should be. A byte would be written in `byte_form`.
pub(super) fn byte_in_text(byte: u8, span: Span, byte_form: &str) -> Diagnostic {
    Diagnostic::error(span, format!("`\\x{byte:02X}` is a byte, not a character")).help(format!(
        "write `\\u{{{byte:X}}}` for the character, or `{byte_form}` to match bytes"
    ))
}

fn units(source: &str, span: Span) -> Parsed<Vec<(Unit, Span)>> {
    let mut units = Vec::new();
    let mut rest = &source[span.range()];

    while let Some(first) = rest.chars().next() {
        if let Some(next_line) = rest.strip_prefix("\\\n") {
            rest = next_line.trim_start();
            continue;
        }

        let start = span.end - rest.len();
        let (unit, length) = match first {
            '\\' => escape(rest).ok_or_else(|| bad_escape(source, start, span))?,
            _ => (Unit::Char(first), first.len_utf8()),
        };
        units.push((unit, Span::new(start, start + length)));
        rest = &rest[length..];
    }

    Ok(units)
}

/// The escape that `text` starts with, and its length.
pub(super) fn escape(text: &str) -> Option<(Unit, usize)> {
    let hex = |digits: &str| {
        let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)
    };

    let c = match text[1..].chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        c @ ('\\' | '\'' | '"') => c,
        'x' => {
            return match hex(text.get(2..4)?)? as u8 {
                byte if byte.is_ascii() => Some((Unit::Char(byte.into()), 4)),
                byte => Some((Unit::Byte(byte), 4)),
            };
        }
        'u' => {
            let (digits, _) = text[2..].strip_prefix('{')?.split_once('}')?;
            let c = char::from_u32(hex(&digits.replace('_', ""))?)?;
            return Some((Unit::Char(c), "\\u{}".len() + digits.len()));
        }
        _ => return None,
    };

    Some((Unit::Char(c), 2))
}

/// The error for an escape like C's `\033`, if `text`, which is at `start`, begins with one.
pub(super) fn octal(text: &str, start: usize) -> Option<Diagnostic> {
    let after = text.strip_prefix('\\')?;
    let length = after.chars().take(3).take_while(|c| c.is_digit(8)).count();
    let digits = &after[..length];

    // Fewer digits than this are not taken as octal: they are `\0`, or may be a backreference.
    let is_octal = length == 3 || (length == 2 && digits.starts_with('0'));
    let value = u8::from_str_radix(digits, 8).ok().filter(|_| is_octal)?;

    let error = Diagnostic::error(
        Span::new(start, start + 1 + length),
        "there are no octal escapes",
    );
    Some(error.help(format!("write `\\x{value:02X}`")))
}

/// The error for the escape at `start`, in a literal or class whose content is `content`.
pub(super) fn bad_escape(source: &str, start: usize, content: Span) -> Diagnostic {
    if let Some(error) = octal(&source[start..content.end], start) {
        return error;
    }

    let escape: String = source[start..content.end].chars().take(2).collect();
    let span = Span::new(start, start + escape.len());
    let error = |problem| Diagnostic::error(span, format!("{problem} escape `{escape}`"));

    match escape.as_str() {
        "\\x" => error("malformed").help("write two hex digits, as in `\\x1B`"),
        "\\u" => error("malformed").help("write a scalar value in braces, as in `\\u{E9}`"),
        _ => error("unknown")
            .help(format!(
                "for a regex, write `{}`",
                raw_quoted(&source[content.range()])
            ))
            .help("for a backslash, write `\\\\`"),
    }
}
