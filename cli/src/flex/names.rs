//! Gives tokens, modes and definitions names that the notation takes, as near to flex's as can be.

use std::collections::{HashMap, HashSet};

/// The words that a pattern cannot use for a definition, or that a token cannot have.
const BUILT_IN: [&str; 3] = ["any", "digit", "letter"];
const KEYWORDS: [&str; 9] = [
    "any", "eof", "let", "mode", "nocase", "skip", "type", "until", "use",
];

const SIGNS: &str = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const SIGN_NAMES: &str = "Tab Newline Return Space Bang Quote Hash Dollar Percent Ampersand \
    Apostrophe LeftParen RightParen Star Plus Comma Minus Dot Slash Colon Semicolon Less Equals \
    Greater Question At LeftBracket Backslash RightBracket Caret Underscore Backtick LeftBrace Bar \
    RightBrace Tilde";

/// The names of the variants of one enum.
#[derive(Default)]
pub(super) struct Variants {
    /// The name for each thing that has been given one.
    given: HashMap<String, String>,
    in_rust: HashSet<String>,
}

impl Variants {
    /// The name of `thing`: `wanted`, with a number if another thing has that already.
    pub(super) fn name(&mut self, thing: &str, wanted: &str) -> String {
        let name = self.given.entry(thing.to_owned()).or_insert_with(|| {
            let base = match in_rust(wanted).starts_with(char::is_alphabetic) {
                true if !BUILT_IN.contains(&wanted) => wanted.trim_end_matches('-').to_owned(),
                _ => format!("Token_{wanted}"),
            };

            numbered(&base, |name| self.in_rust.insert(in_rust(name)))
        });

        name.clone()
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &String> {
        self.given.values()
    }
}

/// Names for the `definitions`, none of which a token has.
pub(super) fn of_definitions<'a>(
    definitions: impl Iterator<Item = &'a str>,
    tokens: &Variants,
) -> Vec<String> {
    let mut taken: HashSet<String> = tokens
        .all()
        .cloned()
        .chain(KEYWORDS.map(String::from))
        .collect();

    let name = |wanted: &str| {
        let mut base = wanted.replace('-', "_");
        if taken.contains(&base) {
            base += "_pattern";
        }
        numbered(&base, |name| taken.insert(name.to_owned()))
    };
    definitions.map(name).collect()
}

/// A name for the token that C knows by the code of a character.
pub(super) fn of_character(byte: u8) -> String {
    let sign = SIGNS
        .bytes()
        .zip(SIGN_NAMES.split(' '))
        .find(|&(sign, _)| sign == byte);

    match sign {
        Some((_, name)) => name.to_owned(),
        None if byte.is_ascii_alphanumeric() => format!("Char_{}", char::from(byte)),
        None => format!("Char_x{byte:02X}"),
    }
}

/// `base`, or else `base` with the first number that `claim` takes.
fn numbered(base: &str, mut claim: impl FnMut(&str) -> bool) -> String {
    let mut name = base.to_owned();

    for number in 2.. {
        if claim(&name) {
            break;
        }
        name = format!("{base}{number}");
    }
    name
}

/// The variant that the compiler makes of `name`. No two names may share one.
fn in_rust(name: &str) -> String {
    if name.starts_with(char::is_uppercase) && !name.contains('-') {
        return name.to_owned();
    }

    let words = name
        .split(['-', '_'])
        .filter_map(|word| word.split_at_checked(1));
    words
        .map(|(first, rest)| first.to_uppercase() + rest)
        .collect()
}
