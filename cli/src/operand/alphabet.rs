//! The value of `--alphabet`.

use std::str::FromStr;

use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::parse_class;

/// A class, as one column; or a list of characters, as a column each.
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

        let chars = match chars[..] {
            [first, '-', last] if first < last && first.is_alphanumeric() => {
                return Ok(Self(vec![CharSet::range(first, last)]));
            }
            _ => separated_by_commas(text).unwrap_or(chars),
        };
        Ok(Self(chars.into_iter().map(CharSet::single).collect()))
    }
}

/// The characters of `a,b` or `{a, b}`.
fn separated_by_commas(text: &str) -> Option<Vec<char>> {
    let inside = text
        .strip_prefix('{')
        .and_then(|text| text.strip_suffix('}'));
    let items = inside.unwrap_or(text).split(',');

    items.map(|item| item.trim().parse().ok()).collect()
}
