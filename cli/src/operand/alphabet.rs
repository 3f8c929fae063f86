//! The value of `--alphabet`.

use std::str::FromStr;

use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Symbols, parse_class};

/// A class, as one column; or a list of characters, ranges and names, as a column each.
#[derive(Clone)]
pub(super) struct Alphabet {
    symbols: Symbols,
    /// The other reading of a list such as `coin,push`, which without braces is so many characters.
    as_names: Option<Symbols>,
}

impl Alphabet {
    /// The symbols. `expects_names` says whether the automaton has symbols of several characters.
    pub(super) fn symbols(&self, expects_names: bool) -> &Symbols {
        self.as_names
            .as_ref()
            .filter(|_| expects_names)
            .unwrap_or(&self.symbols)
    }
}

impl FromStr for Alphabet {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let as_names = Symbols::parse(text);
        let has_range = text.contains('…') || text.trim_matches('.').contains("..");
        let is_set = text.len() > 2 && text.starts_with('{') && text.ends_with('}');

        let symbols = match (
            &text.chars().collect::<Vec<_>>()[..],
            separated(text),
            &as_names,
        ) {
            (['[', _, .., ']'] | ['\\', _, ..], ..) => Symbols::new(vec![
                parse_class(text).ok_or("this is not a class of characters")?,
            ]),
            (_, _, Some(listed)) if has_range => listed.clone(),
            (_, Some(columns), _) => Symbols::new(columns),
            (_, _, Some(listed)) if is_set && text.contains(',') => listed.clone(),
            _ => Symbols::new(members(text)),
        };

        Ok(Self { symbols, as_names })
    }
}

/// The members of `a,b`, `{a, b}`, `a-z, 0-9` or, as `info` prints them, `a b`.
fn separated(text: &str) -> Option<Vec<CharSet>> {
    let inside = text
        .strip_prefix('{')
        .and_then(|text| text.strip_suffix('}'));
    if inside.is_none() && !text.trim().contains([',', ' ']) {
        return None;
    }

    let only_member = |item: &str| {
        let mut members = members(item.trim());
        members.pop().filter(|_| members.is_empty())
    };

    let split_at = |separator| {
        inside
            .unwrap_or(text)
            .split(separator)
            .map(only_member)
            .collect()
    };
    [',', ' '].into_iter().find_map(split_at)
}

/// The members of `ab` or `a-z0-9+-`. A hyphen makes a range only between letters or digits.
fn members(text: &str) -> Vec<CharSet> {
    let chars: Vec<char> = text.chars().collect();
    let mut members = Vec::new();
    let mut rest = &chars[..];

    loop {
        let (member, length) = match *rest {
            [] => return members,
            [first, '-', last, ..]
                if first < last && first.is_alphanumeric() && last.is_alphanumeric() =>
            {
                (CharSet::range(first, last), 3)
            }
            [only, ..] => (CharSet::single(only), 1),
        };

        members.push(member);
        rest = &rest[length..];
    }
}
