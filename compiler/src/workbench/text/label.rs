//! What a move reads, as it is written at the head of a column or inside `δ(q, …)`.

use super::brackets::{balance, inside};
use super::names::{NOTHING, read_name};
use super::ranges::{Item, has_ellipsis, items};
use crate::pattern::CharSet;
use crate::syntax::lookalike::{EPSILONS, is_arrow, plain_member};
use crate::workbench::class::parse_class;
use crate::workbench::spelling::PSEUDO_CHARACTERS;

/// Characters that people pick from a palette when they look for ε.
pub(in crate::workbench) const EPSILON_LOOKALIKES: [char; 11] =
    ['∈', '∊', 'є', 'Є', 'ℇ', 'Ɛ', '𝛆', '𝜺', '𝛜', '𝛌', '𝝀'];

/// The signs for the alphabet: the Greek letter, and the sign for a sum that looks like it.
pub(in crate::workbench) const SIGMAS: [char; 3] = ['Σ', '∑', '𝛴'];

/// What a move reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::workbench) enum Label {
    Epsilon,
    /// Any one of these symbols.
    OneOf(Vec<Member>),
    /// Any symbol of the alphabet but these, as in `Σ − {a}`.
    AllBut(Vec<Member>),
    /// Any symbol that no other label names.
    Other,
    /// A word of this regex, which is in textbook notation.
    Regex(String),
}

/// One entry in a list of symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::workbench) enum Member {
    Chars(CharSet),
    /// A symbol of several characters.
    Name(String),
}

impl Label {
    /// Reads the labels that cannot be mistaken for a word of a title: ε, characters and classes.
    pub(in crate::workbench) fn of_characters(text: &str) -> Option<Self> {
        let is_epsilon = matches!(&*text.to_lowercase(), "eps" | "epsilon" | "lambda")
            || text.parse().is_ok_and(|only| EPSILONS.contains(&only));
        if is_epsilon {
            return Some(Self::Epsilon);
        }

        let chars = characters(text).or_else(|| listed_characters(text))?;
        Some(Self::OneOf(vec![Member::Chars(chars)]))
    }

    /// Reads a label of any form.
    pub(in crate::workbench) fn parse(text: &str) -> Option<Self> {
        if let Some(label) = Self::of_characters(text) {
            return Some(label);
        }
        if matches!(&*text.to_lowercase(), "other" | "others" | "otherwise") {
            return Some(Self::Other);
        }

        let excluded = text.strip_prefix(SIGMAS).map(str::trim_start);
        if let Some(list) = excluded.and_then(|rest| rest.strip_prefix(['-', '−', '–', '\\', '∖']))
        {
            return members_of_set(list.trim()).ok().map(Self::AllBut);
        }

        if is_regex(text) {
            return Some(Self::Regex(text.to_owned()));
        }
        let is_list = text.contains(',') || text.starts_with('{') || has_ellipsis(text);
        match member(text) {
            Some(only) => Some(Self::OneOf(vec![only])),
            None if is_list => members_of_set(text).ok().map(Self::OneOf),
            None => None,
        }
    }

    /// The symbols that this label lists as those that it reads.
    pub(super) fn members(&self) -> &[Member] {
        match self {
            Self::OneOf(members) => members,
            _ => &[],
        }
    }

    /// The symbols that this label lists, whether it reads them or all but them.
    pub(super) fn members_and_exceptions(&self) -> &[Member] {
        match self {
            Self::AllBut(members) => members,
            _ => self.members(),
        }
    }

    /// The character that this label reads, if there is just one.
    pub(in crate::workbench) fn only_character(&self) -> Option<char> {
        match self.members() {
            [Member::Chars(chars)] if chars.len() == 1 => char::from_u32(chars.first()?),
            _ => None,
        }
    }
}

impl Member {
    pub(in crate::workbench) fn chars(&self) -> Option<&CharSet> {
        match self {
            Self::Chars(chars) => Some(chars),
            Self::Name(_) => None,
        }
    }
}

/// Whether `text` applies an operator to something, unlike the symbols `++` and `x+=`.
fn is_regex(text: &str) -> bool {
    let ends_operand = |c: char| c.is_alphanumeric() || ")]}*∅".contains(c);
    let starts_operand = |c: char| c.is_alphanumeric() || "([{∅".contains(c);

    let bare: Vec<char> = text.chars().filter(|c| !c.is_whitespace()).collect();
    let has_repeat = |pair: &[char]| ends_operand(pair[0]) && "*∗⁺^?".contains(pair[1]);
    let has_infix =
        |run: &[char]| ends_operand(run[0]) && "+|∪·∘".contains(run[1]) && starts_operand(run[2]);
    let has_postfix_plus = matches!(bare[..], [.., before, '+'] if ends_operand(before));

    !text.starts_with('\'')
        && balance(text) == 0
        && (has_postfix_plus || bare.windows(2).any(has_repeat) || bare.windows(3).any(has_infix))
}

/// The members of a set of symbols, such as `{a, b}`, `0,…,9` or `{coin, push}`.
pub(in crate::workbench) fn members_of_set(list: &str) -> Result<Vec<Member>, String> {
    if NOTHING.contains(&list) && !list.starts_with('-') {
        return Ok(Vec::new());
    }

    let read = |item| match item {
        Item::Characters(first, last) => Ok(Member::Chars(CharSet::range(first, last))),
        Item::One(text) => member(&text).ok_or_else(|| format!("`{text}` is not a symbol")),
    };
    items(list)?.into_iter().map(read).collect()
}

fn member(text: &str) -> Option<Member> {
    if let Some(chars) = characters(text) {
        return Some(Member::Chars(chars));
    }

    let quoted = inside(text, '\'', '\'').or_else(|| inside(text, '"', '"'));
    let is_tuple = inside(text, '(', ')').is_some_and(|inner| inner.contains(','));
    let name = match quoted {
        Some(name) => read_name(name),
        None if is_tuple => text.replace(' ', ""),
        None if is_name(text) => read_name(text),
        None => return None,
    };

    match name.parse::<char>() {
        Ok(only) => Some(Member::Chars(CharSet::single(only))),
        Err(_) if name.is_empty() || name.contains(char::is_whitespace) => None,
        Err(_) => Some(Member::Name(name)),
    }
}

/// Whether `text` can be the name of a symbol without being quoted.
fn is_name(text: &str) -> bool {
    let is_reserved = |c| ",;{}[]()\\\"".contains(c) || is_arrow(c);
    let is_latex = text.starts_with('$') && text.ends_with('$');

    !text.contains(is_reserved) && !is_latex && !has_ellipsis(text)
}

/// The characters of `a`, `'a'`, `[a-z]`, `\d`, `a-z`, `digit` or `<eof>`.
fn characters(text: &str) -> Option<CharSet> {
    if let Some(&(pseudo, _)) = PSEUDO_CHARACTERS.iter().find(|(_, name)| *name == text) {
        return Some(CharSet::single(pseudo));
    }
    let text = match text.to_lowercase().as_str() {
        "letter" => "[A-Za-z]",
        "digit" => "[0-9]",
        _ => text,
    };

    if let ['\'', only, '\''] | ['‘', only, '’'] | ['“', only, '”'] =
        text.chars().collect::<Vec<_>>()[..]
    {
        return Some(CharSet::single(only));
    }

    let plain: String = text.chars().map(plain_member).collect();
    let set = match plain.chars().collect::<Vec<_>>()[..] {
        [only] => CharSet::single(only),
        ['[', .., ']'] | ['\\', ..] => parse_class(&plain)?,
        [first, '-', last] if first < last => CharSet::range(first, last),
        _ => return None,
    };
    (!set.is_empty()).then_some(set)
}

/// The characters of `a,b`, `{a,b}` or `0,…,9`, unless a member has several.
fn listed_characters(text: &str) -> Option<CharSet> {
    let single = |member: &str| member.trim().parse().ok().map(plain_member);
    let plain_list = || text.split(',').map(single).collect();
    if !has_ellipsis(text) && !text.starts_with('{') {
        return plain_list();
    }

    let Ok(members) = members_of_set(text) else {
        return plain_list();
    };
    let union: Option<CharSet> = members.iter().map(Member::chars).collect();
    union.filter(|set| !set.is_empty())
}
