//! Lists of states or symbols, which may hold ranges: `0,…,9`, `{0..9}`, `q0, q1, ..., q5`.

use super::brackets::{inside, split};

/// The most members of a list in which a range of names or numbers is written out.
const MOST_MEMBERS: u32 = 256;

const ELLIPSES: [&str; 4] = ["…", "⋯", "...", ".."];

/// A member of a list, or a range of them.
pub(super) enum Item {
    One(String),
    /// All the characters from the first to the second.
    Characters(char, char),
}

pub(super) fn has_ellipsis(text: &str) -> bool {
    ELLIPSES.iter().any(|ellipsis| text.contains(ellipsis))
}

/// The items of `list`, which may be in braces. Commas, semicolons or spaces separate them.
pub(super) fn items(list: &str) -> Result<Vec<Item>, String> {
    let list = inside(list, '{', '}').unwrap_or(list);
    let pieces = split(list, |c| c == ',' || c == ';' || c.is_whitespace());
    let mut pieces = pieces.into_iter().flat_map(around_ellipsis);

    let mut items = Vec::new();
    while let Some(piece) = pieces.next() {
        if !ELLIPSES.contains(&piece) {
            items.push(Item::One(piece.to_owned()));
            continue;
        }

        let unclear = || {
            format!(
                "the range in `{list}` is unclear, or has more than {MOST_MEMBERS} members; \
                 give its first and its last, as in `0,…,9` or `q0,…,q5`"
            )
        };
        let last = pieces.next().ok_or_else(unclear)?;
        extend_to(&mut items, last).ok_or_else(unclear)?;
    }

    Ok(items)
}

/// `0..9` as the three pieces `0`, `..` and `9`. Empty pieces are left out.
fn around_ellipsis(piece: &str) -> impl Iterator<Item = &str> {
    let is_bracketed = piece.starts_with(['[', '{', '(', '\'']);
    let cut = |ellipsis: &&'static str| {
        let (first, last) = piece.split_once(ellipsis).filter(|_| !is_bracketed)?;
        Some([first, ellipsis, last])
    };

    let parts = ELLIPSES.iter().find_map(cut).unwrap_or([piece, "", ""]);
    parts.into_iter().filter(|part| !part.is_empty())
}

/// Continues `items` up to `last`. The two items before the ellipsis give the step, as in `0,5,…`.
fn extend_to(items: &mut Vec<Item>, last: &str) -> Option<()> {
    let Item::One(first) = items.pop()? else {
        return None;
    };
    let previous = match items.last() {
        Some(Item::One(previous)) => previous.as_str(),
        _ => "",
    };

    let Some(((stem, low), (last_stem, high))) = numbered(&first).zip(numbered(last)) else {
        let (low, high): (char, char) = (first.parse().ok()?, last.parse().ok()?);
        let is_alike = low.is_lowercase() == high.is_lowercase() && !low.is_ascii_digit();

        return (low < high && is_alike).then(|| items.push(Item::Characters(low, high)));
    };

    let step = match numbered(previous) {
        Some((previous_stem, number)) if previous_stem == stem && number < low => low - number,
        _ => 1,
    };
    let span = high.checked_sub(low)?;
    if stem != last_stem
        || span % step != 0
        || items.len() + (span / step) as usize >= MOST_MEMBERS as usize
    {
        return None;
    }

    if stem.is_empty() && step == 1 && first.len() == 1 && last.len() == 1 {
        // In `0,1,…,9` the range begins with the 0.
        let is_before = |item: &mut Item| matches!(item, Item::One(text) if low > 0 && *text == (low - 1).to_string());
        let low = low - u32::from(items.pop_if(is_before).is_some());
        items.push(Item::Characters(
            char::from_digit(low, 10)?,
            last.parse().ok()?,
        ));
    } else {
        let width = first.len() - stem.len();
        let numbers = (low..=high).step_by(step as usize);
        items.extend(numbers.map(|number| Item::One(format!("{stem}{number:0width$}"))));
    }
    Some(())
}

/// `q12` as `q` and 12.
fn numbered(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// The members of `list`, with its ranges written out.
pub(in crate::workbench) fn expand(list: &str) -> Result<Vec<String>, String> {
    let mut members = Vec::new();

    for item in items(list)? {
        match item {
            Item::One(member) => members.push(member),
            Item::Characters(first, last) => {
                if members.len() + (first..=last).count() > MOST_MEMBERS as usize {
                    return Err(format!("`{list}` has more than {MOST_MEMBERS} members"));
                }
                members.extend((first..=last).map(String::from));
            }
        }
    }

    Ok(members)
}
