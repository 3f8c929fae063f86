//! Flex's escapes and classes, which are of bytes.

use std::collections::BTreeSet;

use super::{end_of, lossy};

pub(super) type Bytes = BTreeSet<u8>;

/// The byte that `text` starts with, which may be escaped, and the length of its spelling.
pub(super) fn byte(text: &[u8]) -> Option<(u8, usize)> {
    let number = |digits: &[u8], radix: u32, most: usize| {
        let values = digits
            .iter()
            .take(most)
            .map_while(|&digit| char::from(digit).to_digit(radix));
        values.fold((0, 0), |(value, count), digit| {
            (value * radix + digit, count + 1)
        })
    };

    Some(match text {
        [] | [b'\n', ..] | [b'\\'] | [b'\\', b'\n', ..] => return None,
        [b'\\', b'0'..=b'7', ..] => {
            let (value, count) = number(&text[1..], 8, 3);
            (value as u8, 1 + count)
        }
        [b'\\', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
            let (value, count) = number(&text[2..], 16, 2);
            (value as u8, 2 + count)
        }
        [b'\\', escaped, ..] => {
            let index = b"abfnrtv".iter().position(|letter| letter == escaped);
            (
                index.map_or(*escaped, |index| b"\x07\x08\x0C\n\r\t\x0B"[index]),
                2,
            )
        }
        [plain, ..] => (*plain, 1),
    })
}

/// The members of the class that `text` starts with, and its length. Classes can be joined by
/// `{-}` and `{+}`.
pub(super) fn read(text: &[u8], is_caseless: bool) -> Result<(Bytes, usize), String> {
    let (mut members, mut length) = bracketed(text, is_caseless)?;

    while let [b'{', sign @ (b'-' | b'+'), b'}', b'[', ..] = text[length..] {
        let (other, more) = bracketed(&text[length + 3..], is_caseless)?;
        members = if sign == b'-' {
            &members - &other
        } else {
            &members | &other
        };
        length += 3 + more;
    }
    Ok((members, length))
}

pub(super) fn complement(members: &Bytes) -> Bytes {
    (0..=u8::MAX)
        .filter(|byte| !members.contains(byte))
        .collect()
}

fn bracketed(text: &[u8], is_caseless: bool) -> Result<(Bytes, usize), String> {
    let negated = text.starts_with(b"[^");
    let first = 1 + usize::from(negated);
    let member = |at: usize| byte(&text[at..]).ok_or("this class has no closing `]`");

    let mut members = Bytes::new();
    let mut at = first;

    while at == first || text.get(at) != Some(&b']') {
        if let Some((named, length)) = named(&text[at..], is_caseless)? {
            members.extend(named);
            at += length;
            continue;
        }

        let (low, length) = member(at)?;
        let mut high = low;
        at += length;

        if matches!(text[at..], [b'-', next, ..] if next != b']') {
            let (last, length) = member(at + 1)?;
            (high, at) = (last, at + 1 + length);
        }
        if high < low {
            let range = format!("{}-{}", low.escape_ascii(), high.escape_ascii());
            return Err(format!("the range `{range}` runs backwards"));
        }

        members.extend(low..=high);
        // Flex folds a range only if both its ends are letters.
        if is_caseless && low.is_ascii_alphabetic() && high.is_ascii_alphabetic() {
            members.extend(low ^ 0x20..=high ^ 0x20);
        }
    }

    Ok((
        if negated {
            complement(&members)
        } else {
            members
        },
        at + 1,
    ))
}

/// The members of the `[:alpha:]` or `[:^alpha:]` that `text` starts with, and its length.
fn named(text: &[u8], is_caseless: bool) -> Result<Option<(Bytes, usize)>, String> {
    let Some(rest) = text.strip_prefix(b"[:") else {
        return Ok(None);
    };
    let negated = rest.starts_with(b"^");
    let rest = &rest[usize::from(negated)..];

    let letters = rest
        .iter()
        .take_while(|byte| byte.is_ascii_alphabetic())
        .count();
    if letters == 0 || !rest[letters..].starts_with(b":]") {
        return Ok(None);
    }

    let name = lossy(&rest[..letters]).to_lowercase();
    let has: fn(&u8) -> bool = match name.as_str() {
        // Flex calls these ambiguous, and takes no byte for them.
        "lower" | "upper" if is_caseless && negated => |_| true,
        "lower" | "upper" if is_caseless => u8::is_ascii_alphabetic,
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return Err(format!("flex has no class `[:{name}:]`")),
    };

    let members = (0..=u8::MAX).filter(|byte| has(byte) != negated).collect();
    Ok(end_of(text, b":]").map(|length| (members, length)))
}
