//! How the names of states and outputs are spelled in a `.fa` file.
//!
//! A character that the reader would take for something else is written `\x20` or `\u{2192}`.

use std::collections::HashMap;

use super::label::{Label, Member};
use super::latex::to_plain;
use crate::automata::NfaState;
use crate::syntax::lookalike::EPSILONS;
use crate::workbench::class::{is_visible, write_escape};
use crate::workbench::table::{BRACKETS, Delimiters, is_heading, strip_marks, without_empty};

/// The cells that mean "no move", unless a row has that name.
pub(in crate::workbench) const NOTHING: [&str; 14] = [
    "", "-", "−", "–", "—", "--", "∅", "Ø", "ø", "⌀", "ϕ", "φ", "Φ", "𝜙",
];

/// The text inside the braces of a set, or all of a list such as `p,q`, cut into its members.
pub(in crate::workbench) fn members(cell: &str) -> Vec<String> {
    let inside = cell
        .strip_prefix('{')
        .and_then(|cell| cell.strip_suffix('}'));
    let delimiters = Delimiters {
        separators: &[',', ';'],
        at_spaces: inside.is_some(),
        brackets: &BRACKETS,
    };

    without_empty(delimiters.cells(inside.unwrap_or(cell)))
}

/// A form of `spelling` that is the same for all spellings of one name: `q₁` is `q1`, and `{q, p}`
/// is `{p,q}`.
pub(in crate::workbench) fn key(spelling: &str) -> String {
    let plain: String = tightened(spelling).chars().map(without_subscript).collect();
    if !(plain.starts_with('{') && plain.ends_with('}')) {
        return plain;
    }

    let mut members = members(&plain);
    members.sort();
    format!("{{{}}}", members.join(","))
}

/// Like [`key`], but the `q_0` of LaTeX is `q0` too.
pub(in crate::workbench) fn name_key(spelling: &str) -> String {
    let key = key(spelling);
    let mut plain = String::new();

    // Only an underscore after a lone letter makes a subscript. That of `even_0` does not.
    let (mut run, mut is_escaped) = (0, false);
    for c in key.chars() {
        if c != '_' || run != 1 || !plain.ends_with(char::is_alphabetic) || is_escaped {
            plain.push(c);
        }
        is_escaped |= c == '\\';
        run = if c.is_alphanumeric() || c == '_' {
            run + 1
        } else {
            0
        };
    }

    plain
}

/// Finds a state by any spelling of its name.
#[derive(Default)]
pub(in crate::workbench) struct StateIndex {
    exact: HashMap<String, NfaState>,
    /// By [`name_key`]. A key that several states share finds none of them.
    loose: HashMap<String, Option<NfaState>>,
}

impl StateIndex {
    /// Adds `state`, or returns the state that has this name already.
    pub(in crate::workbench) fn insert(
        &mut self,
        spelling: &str,
        state: NfaState,
    ) -> Option<NfaState> {
        let earlier = self.exact.insert(key(spelling), state);
        let entry = self.loose.entry(name_key(&to_plain(spelling, "&")));
        let shared = entry.or_insert(Some(state));
        *shared = shared.filter(|&first| first == state);

        earlier
    }

    pub(in crate::workbench) fn get(&self, spelling: &str) -> Option<NfaState> {
        let loosely = || *self.loose.get(&name_key(spelling))?;
        self.exact.get(&key(spelling)).copied().or_else(loosely)
    }

    /// A spelling of each state, in no order.
    pub(in crate::workbench) fn spellings(&self) -> Vec<String> {
        self.exact.keys().cloned().collect()
    }
}

/// `{ p, q }` as `{p,q}`. Any name that is not in brackets stays as it is.
fn tightened(spelling: &str) -> String {
    let is_around =
        |&(open, close): &(char, char)| spelling.starts_with(open) && spelling.ends_with(close);
    if !BRACKETS.iter().any(is_around) {
        return spelling.to_owned();
    }

    let mut tight = String::new();
    for word in spelling.split_whitespace() {
        let is_joined =
            tight.ends_with([',', '{', '(', '[']) || word.starts_with([',', '}', ')', ']']);
        if !tight.is_empty() && !is_joined {
            tight.push(',');
        }
        tight += word;
    }

    tight
}

/// The name that `spelling` stands for in a definition, where `q_0` is how one types `q₀`.
pub(in crate::workbench) fn defined_name(spelling: &str) -> String {
    let is_numbered = |(letter, number): (&str, &str)| {
        letter.chars().count() == 1 && number.starts_with(|c: char| c.is_ascii_digit())
    };

    match spelling
        .trim_start_matches(['{', '('])
        .split_once('_')
        .is_some_and(is_numbered)
    {
        true if !spelling.starts_with('{') => read_name(&name_key(spelling)),
        true => read_name(&spelling.replace('_', "")),
        false => read_name(spelling),
    }
}

/// A spelling of a named symbol that reads back as it, in a head row or in a definition.
pub(in crate::workbench) fn write_symbol_name(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_¢€£¥".contains(c);
    let is_itself = Label::parse(name) == Some(Label::OneOf(vec![Member::Name(name.to_owned())]));
    if is_itself && name.chars().all(is_plain) && !is_heading(name) {
        return name.to_owned();
    }

    let write = |c: char| match is_plain(c) || "+-<>!?@^~%".contains(c) {
        true => c.to_string(),
        false => write_escape(c),
    };
    format!("'{}'", name.chars().map(write).collect::<String>())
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
pub(in crate::workbench) fn read_name(spelling: &str) -> String {
    let mut name = String::new();
    let spelling = tightened(spelling);
    let mut rest = spelling.as_str();

    while let Some(first) = rest.chars().next() {
        let plain = (without_subscript(first), &rest[first.len_utf8()..]);
        let (c, after) = read_escape(rest).unwrap_or(plain);
        name.push(c);
        rest = after;
    }

    name
}

pub(in crate::workbench) fn read_escape(text: &str) -> Option<(char, &str)> {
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

pub(in crate::workbench) fn read_output(spelling: &str) -> String {
    match spelling.parse() {
        Ok(only) if EPSILONS.contains(&only) => String::new(),
        _ => read_name(spelling),
    }
}

/// A spelling that reads back as `name`, wherever it stands.
pub(in crate::workbench) fn write_name(name: &str) -> String {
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

/// Whether `name` is plain names in brackets, like `{p,q}` or `({p},q)`, and so reads as one cell.
pub(in crate::workbench) fn is_bracketed(name: &str) -> bool {
    let is_punctuation = |c| {
        c == ','
            || BRACKETS
                .iter()
                .any(|&(open, close)| c == open || c == close)
    };
    let mut closers = Vec::new();

    for (offset, c) in name.char_indices() {
        if let Some(&(_, close)) = BRACKETS.iter().find(|pair| pair.0 == c) {
            closers.push(close);
        } else if c != ',' && is_punctuation(c) && closers.pop() != Some(c) {
            return false;
        }
        if closers.is_empty() != (offset > 0 && offset + c.len_utf8() == name.len()) {
            return false;
        }
    }

    closers.is_empty()
        && !name.is_empty()
        && name
            .split(is_punctuation)
            .all(|part| write_name(part) == part)
}

pub(in crate::workbench) fn write_output(output: &str) -> String {
    match output.parse() {
        _ if output.is_empty() => "ε".to_owned(),
        Ok(only) if EPSILONS.contains(&only) => write_escape(only),
        Ok('-' | '+' | '=' | ':') => output.to_owned(),
        _ => write_name(output),
    }
}
