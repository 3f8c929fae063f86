//! How symbols, words and states are written for a person to read.

use super::class::{is_visible, write_char, write_class};
use super::text::label::EPSILON_LOOKALIKES;
use crate::automata::{Alphabet, Symbol};
use crate::pattern::{CharSet, END_OF_INPUT, LINE_START, LOOK_AHEAD};
use crate::syntax::lookalike::EPSILONS;

pub(super) const PSEUDO_CHARACTERS: [(u32, &str); 3] = [
    (END_OF_INPUT, "<eof>"),
    (LINE_START, "<bol>"),
    (LOOK_AHEAD, "<ahead>"),
];

/// A symbol as a table or a picture shows it: `a`, `\n`, `[0-9]`, `<eof>`.
///
/// A character that would be mistaken for something else, like `ε` or `,`, is put in brackets.
pub fn spell_class(set: &CharSet) -> String {
    let pseudo = PSEUDO_CHARACTERS.iter().filter(|(c, _)| set.contains(*c));
    let mut parts: Vec<String> = pseudo.map(|(_, name)| (*name).to_owned()).collect();

    let is_reserved =
        |c| EPSILONS.contains(&c) || EPSILON_LOOKALIKES.contains(&c) || ",;|#[\"".contains(c);
    let chars = set.intersection(&CharSet::any());
    let only = chars.first().filter(|_| chars.len() == 1);
    match only.and_then(char::from_u32) {
        Some(c) if !is_reserved(c) => parts.push(write_char(c)),
        _ if chars.is_empty() && !parts.is_empty() => {}
        _ => parts.push(write_class(&chars)),
    }

    parts.reverse();
    parts.concat()
}

/// A word as it is, or `ε` if it is empty, or in quotes if it would be unclear without them.
pub fn spell_word(word: &str) -> String {
    let is_plain = |c: char| is_visible(c) && c != '"' && !EPSILONS.contains(&c);

    match word {
        "" => "ε".to_owned(),
        _ if word.chars().all(is_plain) => word.to_owned(),
        _ => format!("{word:?}"),
    }
}

/// The name of the state at `index` in the series A, B, … Z, AA, AB, …
pub(super) fn letter_name(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);

    match index / 26 {
        0 => last.to_string(),
        leading => format!("{}{last}", letter_name(leading - 1)),
    }
}

/// `1 state`, `2 states`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A word with one example character for each of `symbols`. Pseudo-characters are left out.
pub(super) fn example_word(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    let example = |&symbol: &Symbol| char::from_u32(alphabet.chars(symbol).example()?);
    symbols.iter().filter_map(example).collect()
}

/// `text` as one comment line of a `.fa` file.
pub(super) fn comment(text: &str) -> String {
    let ends_line = |c: char| c.is_control() || c == '\u{2028}';
    format!("# {}", text.replace(ends_line, " "))
}
