//! Recognises a regex that was written where the notation does not take one.

use crate::diagnostic::wording::{quoted, raw_quoted};

/// The regex string that a plain literal was probably meant to be, given what stands in its quotes.
pub(super) fn meant_regex(written: &str) -> Option<String> {
    if !(has_class(written) || has_repeated_escape(written) || is_choice(written)) {
        return None;
    }

    // In a plain literal each backslash was doubled and each quote was escaped. A raw string needs
    // neither.
    let pieces = written
        .split(r"\\")
        .map(|piece| piece.replace("\\\"", "\""));
    let regex = pieces.collect::<Vec<_>>().join("\\");

    Some(raw_quoted(if is_sound(&regex) { &regex } else { "[a-z]+" }))
}

/// The escape that `text` starts with, in the quotes that it needs.
pub(super) fn whole_escape(text: &str) -> String {
    let ends = text
        .char_indices()
        .skip(2)
        .map(|(end, _)| end)
        .chain([text.len()]);
    let mut escapes = ends.take(40).map(|end| &text[..end]);

    match escapes.find(|escape| is_sound(escape)) {
        Some(escape) if !escape.ends_with(char::is_whitespace) => raw_quoted(escape),
        _ => quoted("\\"),
    }
}

fn is_sound(regex: &str) -> bool {
    regex_syntax::parse(regex).is_ok_and(|hir| hir.properties().look_set().is_empty())
}

/// Whether `text` holds something that must be meant as a class. Text such as `[INFO]` does not
/// count, since it may be meant literally.
fn has_class(text: &str) -> bool {
    let is_range = |three: &[u8]| matches!(three, [low, b'-', high] if low.is_ascii_alphanumeric() && low < high);
    let is_both_cases = |two: &[u8]| matches!(two, [a, b] if a != b && a.eq_ignore_ascii_case(b));

    let mut classes = text
        .split('[')
        .skip(1)
        .filter_map(|rest| rest.split_once(']'));
    classes.any(|(members, after)| {
        let bytes = members.as_bytes();
        let is_special = after.starts_with(['+', '*', '?']) || members.starts_with('^');

        bytes.len() > 1 && (is_special || members.contains('\\'))
            || bytes.windows(3).any(is_range)
            || !bytes.is_empty() && bytes.chunks(2).all(is_both_cases)
            || matches!(members, "+-" | "-+" | "01")
    })
}

/// Whether `text` repeats white space or a class, as `\t+`, `\r?\n`, `\\d+` and `//.*` do.
fn has_repeated_escape(text: &str) -> bool {
    let follows = |escape: &&str| {
        let mut places = text.match_indices(*escape);
        places.any(|(start, _)| text[start + escape.len()..].starts_with(['+', '*', '?']))
    };
    let opens_comment =
        |opener: &str| opener.len() <= 3 && opener.starts_with(['/', '#', '-', ';', '%']);

    let is_blank = text
        .split(['\\', ' ', '+', '*', '?'])
        .all(|rest| matches!(rest, "" | "t" | "n" | "r"));

    is_blank && [r"\t", r"\n", r"\r"].iter().any(follows)
        || [r"\\d", r"\\s", r"\\w"].iter().any(follows)
        || text == " +"
        || text.strip_suffix(".*").is_some_and(opens_comment)
}

/// Whether `text` is alternatives of one sort between bars, as `true|false` is and `<|>` is not.
fn is_choice(text: &str) -> bool {
    let bare = text
        .strip_prefix('(')
        .and_then(|rest| rest.trim_end_matches(['+', '*', '?']).strip_suffix(')'));
    let alternatives: Vec<_> = bare.unwrap_or(text).split('|').collect();
    let all =
        |is_of_sort: fn(&str) -> bool| alternatives.iter().all(|a| !a.is_empty() && is_of_sort(a));

    let is_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_space = |text: &str| {
        text.split(['\\', ' '])
            .all(|rest| matches!(rest, "" | "n" | "r" | "t"))
    };
    let is_operator = |text: &str| text.chars().all(|c| c.is_ascii_punctuation());
    let is_long = alternatives.len() > 2 || all(|text| text.len() > 1);

    alternatives.len() > 1 && (all(is_word) || all(is_space) || is_long && all(is_operator))
}
