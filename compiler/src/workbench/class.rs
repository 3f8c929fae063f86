//! Sets of characters, read and written in the `regex` crate's syntax.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use crate::pattern::CharSet;

/// A set of more ranges than this is written with named classes, if that is shorter.
const MOST_PLAIN_RANGES: usize = 16;

/// The classes that large sets are usually made from.
static NAMED: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = [
        r"\d",
        r"\w",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
        r"\p{ID_Start}",
        r"\p{ID_Continue}",
        r"\p{Alphabetic}",
        r"\p{L}",
        r"\p{Lu}",
        r"\p{Ll}",
        r"\p{M}",
        r"\p{N}",
        r"\p{P}",
        r"\p{S}",
        r"\p{Greek}",
        r"\p{Han}",
        r"\p{Latin}",
    ];

    let classes = names.map(|name| Some((name, parse_class(name)?)));
    classes.into_iter().flatten().collect()
});

/// The characters of a regex that matches exactly one, such as `[a-z]`, `\d` or `\n`.
pub fn parse_class(text: &str) -> Option<CharSet> {
    match regex_syntax::parse(text).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
            Some(CharSet::from_ranges(ranges))
        }
        HirKind::Literal(literal) => {
            let only: char = std::str::from_utf8(&literal.0).ok()?.parse().ok()?;
            Some(CharSet::single(only))
        }
        _ => None,
    }
}

/// The characters of `set` as one class, with no space in it. Pseudo-characters are left out.
pub(super) fn write_class(set: &CharSet) -> String {
    let set = set.intersection(&CharSet::any());
    let complement = set.complement();

    let plain = if set.is_empty() {
        r"[^\s\S]".to_owned()
    } else if complement.is_empty() {
        r"[\s\S]".to_owned()
    } else if set.contains(char::MAX) {
        format!("[^{}]", write_ranges(&complement))
    } else {
        format!("[{}]", write_ranges(&set))
    };

    if set.ranges().len() <= MOST_PLAIN_RANGES {
        return plain;
    }

    let named = write_with_names(&set);
    if named.len() < plain.len() {
        named
    } else {
        plain
    }
}

/// Closes in on `set` greedily with named classes, then lists the characters still wrong.
fn write_with_names(set: &CharSet) -> String {
    let distance = |guess: &CharSet| {
        set.difference(guess).ranges().len() + guess.difference(set).ranges().len()
    };

    let starts = NAMED.iter().flat_map(|(name, class)| {
        [
            ((*name).to_owned(), class.clone()),
            (format!("[^{name}]"), class.complement()),
        ]
    });
    let mut guesses: Vec<(String, CharSet)> = starts.collect();

    // The first class need not be the nearest alone, so each is tried with a second.
    let pairs: Vec<_> = guesses.iter().flat_map(refinements).collect();
    guesses.extend(pairs);
    let nearest = guesses.into_iter().min_by_key(|guess| distance(&guess.1));
    let (text, guess) = nearest.unwrap_or_default();

    let missing = write_ranges(&set.difference(&guess));
    let surplus = write_ranges(&guess.difference(set));
    match (missing.as_str(), surplus.as_str()) {
        ("", "") => text,
        (_, "") => format!("[{text}{missing}]"),
        _ => format!("[{text}{missing}--[{surplus}]]"),
    }
}

fn refinements((text, guess): &(String, CharSet)) -> impl Iterator<Item = (String, CharSet)> {
    let without = move |(name, class): &(&str, CharSet)| {
        (format!("[{text}--{name}]"), guess.difference(class))
    };

    NAMED.iter().map(without)
}

fn write_ranges(set: &CharSet) -> String {
    let write_member = |member| match char::from_u32(member) {
        Some(c @ ('[' | ']' | '\\' | '^' | '-' | '&' | '~')) => format!("\\{c}"),
        Some(c) => write_char(c),
        None => String::new(),
    };

    let write_range = |&(first, last): &(u32, u32)| match last - first {
        0 => write_member(first),
        1 => write_member(first) + &write_member(last),
        _ => format!("{}-{}", write_member(first), write_member(last)),
    };

    set.ranges().iter().map(write_range).collect()
}

/// The character itself if it can be seen, or else its escape.
pub(super) fn write_char(c: char) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if is_visible(c) => c.to_string(),
        _ => write_escape(c),
    }
}

pub(super) fn write_escape(c: char) -> String {
    match u32::from(c) {
        code @ ..0x80 => format!("\\x{code:02X}"),
        code => format!("\\u{{{code:X}}}"),
    }
}

/// Whether `c` prints as a mark of its own.
pub(super) fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || (!c.is_whitespace() && c.escape_debug().len() == 1)
}
