//! How the names of states and outputs are spelled in a table.
//!
//! A character that the reader would take for something else is written `\x20` or `\u{2192}`.

use super::cells::{Cut, without_empty};
use super::row::{BRACKETS, strip_marks};
use crate::syntax::lookalike::EPSILONS;
use crate::workbench::class::{is_visible, write_escape};

/// The cells that mean "no move", unless a row has that name.
pub(super) const NOTHING: [&str; 14] = [
    "", "-", "−", "–", "—", "--", "∅", "Ø", "ø", "⌀", "ϕ", "φ", "Φ", "𝜙",
];

/// The text inside the braces of a set, or all of a list such as `p,q`, cut into its members.
pub(super) fn members(cell: &str) -> Vec<String> {
    let inside = cell
        .strip_prefix('{')
        .and_then(|cell| cell.strip_suffix('}'));
    let cut = Cut {
        separators: &[',', ';'],
        at_spaces: inside.is_some(),
        brackets: &BRACKETS,
    };

    without_empty(cut.cells(inside.unwrap_or(cell)))
}

/// What all the spellings of one name share: `q₁` is `q1`, and `{q, p}` is `{p,q}`.
pub(super) fn key(spelling: &str) -> String {
    let plain: String = spelling.chars().map(without_subscript).collect();
    if !(plain.starts_with('{') && plain.ends_with('}')) {
        return plain;
    }

    let mut members = members(&plain);
    members.sort();
    format!("{{{}}}", members.join(","))
}

fn without_subscript(c: char) -> char {
    const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    const PLAIN: &str = "0123456789aehijklmnoprstuvx";

    if c.is_ascii() {
        return c;
    }

    let mut pairs = SUBSCRIPTS.chars().zip(PLAIN.chars());
    pairs.find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
}

/// The name that `spelling` stands for.
pub(super) fn read_name(spelling: &str) -> String {
    let mut name = String::new();
    let mut rest = spelling;

    while let Some(first) = rest.chars().next() {
        let plain = (without_subscript(first), &rest[first.len_utf8()..]);
        let (c, after) = read_escape(rest).unwrap_or(plain);
        name.push(c);
        rest = after;
    }

    name
}

fn read_escape(text: &str) -> Option<(char, &str)> {
    let (digits, rest) = match text.strip_prefix("\\x") {
        Some(rest) => rest.split_at_checked(2)?,
        None => {
            let rest = text.strip_prefix("\\u{")?;
            let length = rest.bytes().take(7).position(|byte| byte == b'}')?;
            (&rest[..length], &rest[length + 1..])
        }
    };

    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}

pub(super) fn read_output(spelling: &str) -> String {
    match spelling.parse() {
        Ok(only) if EPSILONS.contains(&only) => String::new(),
        _ => read_name(spelling),
    }
}

/// A spelling that reads back as `name`, wherever it stands.
pub(super) fn write_name(name: &str) -> String {
    let is_marked = strip_marks(name).0 != name;
    let is_punctuation = name.chars().all(|c| "-=:+".contains(c));
    let last = name.chars().count().saturating_sub(1);

    let write = |(index, c): (usize, char)| {
        let is_reserved = "{}()[],;|/#\"\\`".contains(c);
        let is_at_end = index == 0 || index == last;
        let is_misleading = (is_marked && is_at_end && !c.is_alphanumeric()) || is_punctuation;

        if is_reserved || is_misleading || !is_visible(c) || without_subscript(c) != c {
            write_escape(c)
        } else {
            c.to_string()
        }
    };

    name.chars().enumerate().map(write).collect()
}

/// Whether `name` is plain names in brackets, like `{p,q}` or `(p,q)`, and so reads as one cell.
pub(super) fn is_bracketed(name: &str) -> bool {
    let inside = |&(open, close)| name.strip_prefix(open)?.strip_suffix(close);
    let is_plain = |part: &str| write_name(part) == part;

    let inside: Option<&str> = BRACKETS.iter().find_map(inside);
    inside.is_some_and(|inside| inside.split(',').all(is_plain))
}

pub(super) fn write_output(output: &str) -> String {
    match output.parse() {
        _ if output.is_empty() => "ε".to_owned(),
        Ok(only) if EPSILONS.contains(&only) => write_escape(only),
        Ok('-' | '+' | '=' | ':') => output.to_owned(),
        _ => write_name(output),
    }
}
