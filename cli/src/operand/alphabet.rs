//! The value of `--alphabet`.

use std::str::FromStr;

use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::parse_class;

/// A class, as one column; or a list of characters and ranges, as a column each.
#[derive(Clone)]
pub(super) struct Alphabet(Vec<CharSet>);

impl Alphabet {
    pub(super) fn columns(&self) -> &[CharSet] {
        &self.0
    }
}

impl FromStr for Alphabet {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let chars: Vec<char> = text.chars().collect();
        if let ['[', _, .., ']'] | ['\\', _, ..] = chars[..] {
            let class = parse_class(text).ok_or("this is not a class of characters")?;
            return Ok(Self(vec![class]));
        }

        Ok(Self(separated(text).unwrap_or_else(|| members(text))))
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
