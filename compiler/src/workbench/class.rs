//! Sets of characters, read and written in the `regex` crate's syntax.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use crate::pattern::CharSet;
use crate::syntax::lookalike::plain_member;

/// A set with this many ranges beyond ASCII is written with named classes, if that is shorter.
const MANY_RANGES: usize = 8;

/// The classes that large sets are usually made from.
static NAMED: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = [
        r"\d",
        r"\s",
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

    let beyond_ascii = set.ranges().iter().filter(|range| range.1 > 0x7F);
    if beyond_ascii.count() < MANY_RANGES {
        return plain;
    }

    let named = write_with_names(&set);
    if named.len() < plain.len() {
        named
    } else {
        plain
    }
}

/// A class built from named ones, as text and as the set that it means.
type Guess = (String, CharSet);

/// Writes `set` by adding and subtracting named classes, each time the one that comes closest. The
/// characters that are then still missing or extra are listed one by one.
fn write_with_names(set: &CharSet) -> String {
    let is_small = |rest: CharSet| rest.ranges().len() <= 2 * MANY_RANGES;
    let named = || NAMED.iter();
    let inside: Vec<_> = named()
        .filter(|(_, class)| is_small(class.difference(set)))
        .collect();
    let outside: Vec<_> = named()
        .filter(|(_, class)| is_small(class.intersection(set)))
        .collect();

    let distance = |(_, guess): &Guess| {
        set.difference(guess).ranges().len() + guess.difference(set).ranges().len()
    };
    let improve = |current: &Guess| {
        let (text, guess) = current;
        let adding = inside
            .iter()
            .map(|(name, class)| (format!("[{text}{name}]"), guess.union(class)));
        let removing = outside
            .iter()
            .map(|(name, class)| (format!("[{text}--{name}]"), guess.difference(class)));

        adding
            .chain(removing)
            .min_by_key(distance)
            .filter(|next| distance(next) < distance(current))
    };

    let as_it_is = |(name, class): &(&str, CharSet)| ((*name).to_owned(), class.clone());
    let negated = |(name, class): &(&str, CharSet)| (format!("[^{name}]"), class.complement());

    let covering = named().filter(|(_, class)| is_small(set.difference(class)));
    let mut starts: Vec<Guess> = covering
        .chain(inside.iter().copied())
        .map(as_it_is)
        .collect();
    if set.contains(char::MAX) {
        starts.extend(outside.iter().copied().map(negated));
    }

    let finish = |start| std::iter::successors(Some(start), improve).last();
    let texts = starts
        .into_iter()
        .filter_map(finish)
        .map(|guess| correct(guess, set));
    texts
        .min_by_key(String::len)
        .unwrap_or_else(|| correct(Guess::default(), set))
}

/// Corrects the text of `guess` so that it means exactly `set`.
fn correct((text, guess): Guess, set: &CharSet) -> String {
    let missing = write_ranges(&set.difference(&guess));
    let surplus = write_ranges(&guess.difference(set));

    match (missing.as_str(), surplus.as_str()) {
        ("", "") => text,
        (_, "") => format!("[{text}{missing}]"),
        _ => format!("[{text}{missing}--[{surplus}]]"),
    }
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

/// The character itself if it can be seen and would not be read as ASCII, or else its escape.
pub(super) fn write_char(c: char) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if is_visible(c) && plain_member(c) == c => c.to_string(),
        _ => write_escape(c),
    }
}

pub(super) fn write_escape(c: char) -> String {
    match u32::from(c) {
        code @ ..0x80 => format!("\\x{code:02X}"),
        code => format!("\\u{{{code:X}}}"),
    }
}

/// Whether `c` can be seen when it is printed alone. The lines that tables are ruled with do not
/// count, since the reader of tables passes over them.
pub(super) fn is_visible(c: char) -> bool {
    c.is_ascii_graphic()
        || (!c.is_whitespace() && !is_box_drawing(c) && c.escape_debug().len() == 1)
}

pub(super) fn is_box_drawing(c: char) -> bool {
    ('\u{2500}'..='\u{257F}').contains(&c)
}
