//! Cutting a line into statements of the form `key = value`.

use super::prose::sentences;
use crate::syntax::lookalike::is_arrow;
use crate::workbench::text::brackets::{depths, inside, split};
use crate::workbench::text::latex::to_plain;

pub(super) const START_WORDS: [&str; 3] = ["start", "starting", "initial"];
pub(super) const ACCEPTING_WORDS: [&str; 4] = ["final", "finals", "accept", "accepting"];

/// The other words of phrases such as "the set of final states".
const PART_WORDS: &str = "the set of state states state(s) input inputs output outputs alphabet \
                          sigma symbols transition transitions function relation delta moves \
                          language only";

/// The most words in such a phrase.
const LONGEST_PHRASE: usize = 6;

/// The most bytes in a value that several keys share. Each of them gets a copy.
const LONGEST_SHARED_VALUE: usize = 200;

/// Words that join one statement to the next.
const CONNECTIVES: [&str; 4] = ["and", "where", "with", "is"];

#[derive(Clone)]
pub(super) struct Statement {
    pub(super) line: usize,
    pub(super) key: Key,
    pub(super) value: String,
    /// Whether this is a move drawn as an arrow, `p -a-> q`.
    pub(super) is_drawn: bool,
}

#[derive(Clone)]
pub(super) enum Key {
    /// `F`, or a phrase such as `start state`.
    Name(String),
    /// The arguments of `δ(q, a)`.
    Move(String),
    /// The arguments of a machine's output function, `λ(q)` or `λ(q, a)`.
    Output(String),
}

/// Whether `word`, in lower case, can be in the phrase for a part of an automaton.
pub(super) fn is_part_word(word: &str) -> bool {
    START_WORDS.contains(&word)
        || ACCEPTING_WORDS.contains(&word)
        || PART_WORDS.split(' ').any(|known| known == word)
}

/// `line` without LaTeX, Markdown, a spreadsheet's padding, or a comment.
pub(super) fn clean(line: &str) -> String {
    let line = line.trim();
    if line.starts_with('%') || line.starts_with("//") {
        return String::new();
    }

    let plain = to_plain(&line.replace("**", "").replace('`', ""), " ");
    let starts_comment = |&(offset, c, _): &(usize, char, usize)| {
        let is_symbol = || {
            plain[offset + 1..]
                .trim_start()
                .starts_with([',', '}', ')'])
        };
        let is_mark = c == '#' || plain[offset..].starts_with("//");
        is_mark && plain[..offset].ends_with(char::is_whitespace) && !is_symbol()
    };
    let end = depths(&plain)
        .find(starts_comment)
        .map_or(plain.len(), |found| found.0);

    let text = plain[..end].trim_matches(|c: char| c == '|' || c.is_whitespace());
    let text = without_item_number(text);
    let field = text.trim_end_matches([',', ';']);
    inside(field, '"', '"').unwrap_or(text).to_owned()
}

/// `text` without the `4.` or `b)` that numbers it in a list.
fn without_item_number(text: &str) -> &str {
    let is_number = |word: &str| {
        let number = word
            .strip_suffix(['.', ')'])
            .map(|number| number.trim_start_matches('('));
        number.is_some_and(|number| {
            (1..=3).contains(&number.len()) && number.chars().all(char::is_alphanumeric)
        })
    };

    match text.split_once(char::is_whitespace) {
        Some((first, rest)) if is_number(first) && !rest.starts_with(['-', '=']) => {
            rest.trim_start()
        }
        _ => text,
    }
}

/// Whether `line` has a value that starts with a bracket, and so may go on over further lines.
pub(super) fn opens_value(line: &str) -> bool {
    let text = clean(line);
    let mut values = text.split(['=', ':']).skip(1);

    values.any(|value| value.trim_start().starts_with(['{', '(']))
}

/// The statements in `text`, which has been [cleaned](clean).
pub(super) fn parse(line: usize, text: &str) -> Vec<Statement> {
    let statement = |(key, value): (Key, &str)| Statement {
        line,
        key,
        value: value.to_owned(),
        is_drawn: false,
    };

    if let Some(only) = drawn_move(text) {
        return vec![Statement {
            is_drawn: true,
            ..statement(only)
        }];
    }
    if let Some(found) = sentences(text) {
        return found.into_iter().map(statement).collect();
    }

    // Each piece but the last ends in a key. What comes before that key is the value of the last.
    let pieces = between_equals_signs(text);
    let mut pairs: Vec<(Key, &str)> = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        let is_last = index + 1 == pieces.len();
        let (value, key) = if is_last {
            (*piece, None)
        } else {
            split_key(piece)
        };

        if let Some(last) = pairs.last_mut() {
            last.1 = without_connectives(value);
        }
        pairs.extend(key.map(|key| (key, "")));
    }

    // In `δ(p, a) = δ(q, a) = r`, both keys have the last value.
    for index in (1..pairs.len()).rev() {
        let is_heading = matches!(
            (&pairs[index - 1].0, &pairs[index].0),
            (Key::Name(_), Key::Move(_))
        );
        if pairs[index - 1].1.is_empty()
            && !is_heading
            && pairs[index].1.len() <= LONGEST_SHARED_VALUE
        {
            pairs[index - 1].1 = pairs[index].1;
        }
    }

    // `δ: Q × Σ → Q` gives the type of the function, and none of its values.
    for (_, value) in &mut pairs {
        if value.starts_with(['Q', 'S', 'K'])
            && (value.contains(['→', '×']) || value.contains("->"))
        {
            *value = "";
        }
    }
    pairs.into_iter().map(statement).collect()
}

/// Splits at `=` and `:`, and at an arrow after a closing parenthesis, as in `δ(q, a) → p`.
fn between_equals_signs(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;

    for (offset, c, depth) in depths(text) {
        let rest = &text[offset..];
        let is_after_call = || {
            let piece = text[start..offset].trim_end();
            piece.ends_with(')') && !piece.contains('×')
        };
        let length = match c {
            _ if depth > 0 || offset < start => continue,
            ':' if rest.starts_with(":=") => 2,
            '=' | ':' | '≔' => c.len_utf8(),
            '-' if rest.starts_with("->") && is_after_call() => 2,
            _ if (is_arrow(c) || c == '↦') && is_after_call() => c.len_utf8(),
            _ => continue,
        };

        pieces.push(text[start..offset].trim());
        start = offset + length;
    }

    pieces.push(text[start..].trim());
    pieces
}

/// `piece` as the text before its last word or phrase, and the key which that is.
fn split_key(piece: &str) -> (&str, Option<Key>) {
    let (mut before, word) = split_last_word(piece);

    if let Some((function, arguments)) = word.strip_suffix(')').and_then(|w| w.split_once('(')) {
        // A space may stand between the function and its arguments.
        let (earlier, spaced) = split_last_word(before);
        let (rest, function) = match call(spaced, arguments) {
            Some(_) if function.is_empty() && !spaced.is_empty() => (earlier, spaced),
            _ => (before, function),
        };
        if let Some(key) = call(function, arguments) {
            return (rest, Some(key));
        }
    }

    let is_in_phrase = |word: &str| is_part_word(&word.to_lowercase());
    for _ in 1..LONGEST_PHRASE {
        let (earlier, previous) = split_last_word(before);
        if !is_in_phrase(word) || !is_in_phrase(previous) {
            break;
        }
        before = earlier;
    }

    // The `(F)` of `Final states (F)` and the `(M)` of `L(M)` add nothing.
    let name = piece[before.len()..].trim();
    match name.split_once('(') {
        Some(("", _)) if !before.is_empty() && !before.ends_with(')') => split_key(before),
        Some(("L", _)) => (before, Some(Key::Name("L".to_owned()))),
        _ => (before, Some(Key::Name(name.to_owned()))),
    }
}

fn split_last_word(text: &str) -> (&str, &str) {
    let is_boundary = |&(_, c, depth): &(usize, char, usize)| {
        depth == 0 && (c.is_whitespace() || c == ',' || c == ';')
    };
    let start = depths(text).filter(is_boundary).last();
    let start = start.map_or(0, |(offset, c, _)| offset + c.len_utf8());

    (text[..start].trim_end(), &text[start..])
}

fn call(function: &str, arguments: &str) -> Option<Key> {
    let is_delta = function.strip_prefix(['δ', 'Δ']).is_some_and(|suffix| {
        suffix
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_'₀₁₂₃".contains(c))
    });

    match function {
        "λ" | "ω" | "lambda" | "out" => Some(Key::Output(arguments.to_owned())),
        "" if !arguments.contains(',') => None,
        "" | "d" | "delta" | "T" | "t" | "f" | "move" => Some(Key::Move(arguments.to_owned())),
        _ => is_delta.then(|| Key::Move(arguments.to_owned())),
    }
}

pub(super) fn without_connectives(value: &str) -> &str {
    let trim = |text| str::trim_end_matches(text, |c: char| ",;".contains(c) || c.is_whitespace());
    let mut value = trim(value);

    while let Some((before, word)) = value.rsplit_once(' ')
        && CONNECTIVES.contains(&word)
    {
        value = trim(before);
    }

    let is_full_stop = value.len() > 1 && !value.ends_with("..");
    value
        .strip_suffix('.')
        .filter(|_| is_full_stop)
        .unwrap_or(value)
}

/// A move drawn as `p -a-> q`.
fn drawn_move(text: &str) -> Option<(Key, &str)> {
    let (from, arrow) = text.split_once(" -")?;
    let (shaft, to) = arrow.split_once("->").or_else(|| arrow.split_once('→'))?;
    let label = shaft.trim_matches('-').trim();

    let is_one_word = |text: &str| split(text.trim(), char::is_whitespace).len() == 1;
    let is_move = is_one_word(from) && is_one_word(to) && !from.contains(['=', ':']);
    let is_drawn = !label.is_empty() && !to.trim().is_empty();

    (is_move && is_drawn).then(|| {
        (
            Key::Move(format!("{from}, {label}")),
            without_connectives(to.trim()),
        )
    })
}
