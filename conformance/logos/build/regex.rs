//! Random regexes, each with a few texts that it is likely to match.

use fastrand::Rng;

/// Few enough that patterns overlap. Some share their first bytes, and some fold to ASCII.
pub const CHARACTERS: &[char] = &[
    'a', 'a', 'b', 'b', 'c', 'k', 's', 'A', 'K', '0', '1', '_', ' ', '\n', '\r', '-', '.', '"',
    'é', 'è', 'É', 'ſ', '\u{212A}', '€', '₭', '中', '😀', '😁',
];

/// Each class, with some of its members.
const CLASSES: &[(&str, &str)] = &[
    ("[ab]", "ab"),
    ("[a-k]", "abck"),
    ("[0-9]", "01"),
    ("[^a]", "bé€\n"),
    ("[^\\n\"]", "a é😀"),
    ("[é€a]", "é€a"),
    ("[è-ü]", "èé"),
    ("[😀-😀中]", "😀中"),
    (".", "a.中"),
    ("(?s:.)", "\né"),
    ("\\s", " \n"),
    ("(?-u:\\w)", "a0_"),
    ("[[:upper:]]", "AK"),
    ("[a-z&&[^b]]", "ack"),
    ("[^k--é]", "aé"),
    ("(?i:[^s])", "ak"),
    ("\\p{Sc}", "€₭"),
];

const TESTS: &[&str] = &[
    "$",
    "\\z",
    "(?m:$)",
    "(?-u:\\b)",
    "(?-u:\\b)",
    "(?-u:\\B)",
    "(?-u:\\b{end})",
    "(?-u:\\b{start})",
    "(?-u:\\b{end-half})",
    "(?-u:\\b{start-half})",
];

const GROUPS: &[&str] = &["", "?i:", "?U:", "?s:"];

const REPEATS: &[(&str, usize, usize)] = &[
    ("*", 0, 3),
    ("+", 1, 3),
    ("+", 1, 3),
    ("?", 0, 1),
    ("*?", 0, 3),
    ("+?", 1, 3),
    ("{2}", 2, 2),
    ("{1,3}", 1, 3),
    ("{2,}?", 2, 4),
];

#[derive(Clone)]
pub enum Regex {
    /// A spelling, and texts that it matches.
    Leaf(String, Vec<Vec<u8>>),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, (&'static str, usize, usize)),
    Group(&'static str, Box<Regex>),
    /// A use of the subpattern of this name.
    Named(String, Box<Regex>),
}

/// What a regex may hold.
pub struct Palette {
    pub has_bytes: bool,
    pub has_tests: bool,
    pub subpatterns: Vec<Regex>,
}

pub fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[rng.usize(..choices.len())]
}

impl Regex {
    /// A regex that starts with a character, so that it neither is empty nor looks back.
    pub fn new(rng: &mut Rng, palette: &Palette) -> Self {
        let mut first = Self::character(rng, palette);
        if rng.u8(..4) == 0 {
            first = Self::Repeat(Box::new(first), ("+", 1, 3));
        }

        let mut parts = vec![first];
        parts.extend((0..rng.usize(..3)).map(|_| Self::any(rng, palette, 2)));
        Self::Sequence(parts)
    }

    pub fn literal(text: &[u8]) -> Self {
        Self::Leaf(String::new(), vec![text.to_vec()])
    }

    fn any(rng: &mut Rng, palette: &Palette, depth: usize) -> Self {
        let inner = |rng: &mut Rng| Self::any(rng, palette, depth - 1);

        // lexloom refuses a word boundary at the start of a group that goes on or repeats.
        let pair = |rng: &mut Rng| match palette.has_tests {
            true => Self::Sequence(vec![Self::character(rng, palette), inner(rng)]),
            false => Self::Sequence(vec![inner(rng), inner(rng)]),
        };

        match rng.u8(..if depth == 0 { 6 } else { 13 }) {
            0 | 1 if palette.has_tests => Self::Leaf((*pick(rng, TESTS)).into(), vec![vec![]]),
            2 if !palette.subpatterns.is_empty() => pick(rng, &palette.subpatterns).clone(),
            0..6 => Self::character(rng, palette),
            6 => pair(rng),
            7 | 8 => Self::Choice(vec![inner(rng), inner(rng)]),
            9 => Self::Group(GROUPS[rng.usize(..GROUPS.len())], inner(rng).into()),
            _ if palette.has_tests => Self::Repeat(pair(rng).into(), *pick(rng, REPEATS)),
            _ => Self::Repeat(inner(rng).into(), *pick(rng, REPEATS)),
        }
    }

    fn character(rng: &mut Rng, palette: &Palette) -> Self {
        let each = |text: &str| text.chars().map(|c| c.to_string().into()).collect();

        match rng.u8(..8) {
            0 if palette.has_bytes => {
                let class = pick(rng, &["\\xFF", "[\\xC3-\\xFF]", "[^a]", "."]);
                Self::Leaf(format!("(?-u:{class})"), vec![vec![0xFF]])
            }
            0..3 => {
                let (class, members) = pick(rng, CLASSES);
                Self::Leaf((*class).into(), each(members))
            }
            _ => {
                let character = pick(rng, CHARACTERS).to_string();
                Self::Leaf(character.replace('.', "\\."), each(&character))
            }
        }
    }

    pub fn spelling(&self) -> String {
        let each = |parts: &[Self]| parts.iter().map(Self::spelling).collect::<Vec<_>>();

        match self {
            Self::Leaf(spelling, _) => spelling.clone(),
            Self::Sequence(parts) => each(parts).concat(),
            Self::Choice(parts) => format!("(?:{})", each(parts).join("|")),
            Self::Repeat(inner, (operator, ..)) => format!("(?:{}){operator}", inner.spelling()),
            Self::Group(flags, inner) => format!("({flags}{})", inner.spelling()),
            Self::Named(name, _) => format!("(?&{name})"),
        }
    }

    /// A text that matches, unless a test in the regex fails.
    pub fn example(&self, rng: &mut Rng) -> Vec<u8> {
        match self {
            Self::Leaf(_, texts) => pick(rng, texts).clone(),
            Self::Sequence(parts) => parts.iter().flat_map(|part| part.example(rng)).collect(),
            Self::Choice(parts) => pick(rng, parts).example(rng),
            Self::Repeat(inner, (_, fewest, most)) => {
                let count = rng.usize(fewest..=most);
                (0..count).flat_map(|_| inner.example(rng)).collect()
            }
            Self::Group(_, inner) | Self::Named(_, inner) => inner.example(rng),
        }
    }
}
