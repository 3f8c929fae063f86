//! Random enums, and inputs for them.

use std::fmt::Write;

use fastrand::Rng;

use crate::regex::{CHARACTERS, Palette, Regex, pick};

const INPUTS: usize = 40;

/// Callbacks for a variant without a field. The functions are in the test's `callbacks!`.
const UNIT_CALLBACKS: &[&str] = &[
    "logos::skip",
    "|lex| lex.extras += 1",
    "|lex| lex.span().len() % 2 == 0",
    "|lex| if lex.span().start % 2 == 0 { Token::Spare } else { Token::Length(lex.extras) }",
    "|lex| if lex.span().len() > 1 { Ok(Skip) } else { Err(7_usize) }",
    "callback = take_next",
];

const FIELD_CALLBACKS: &[&str] = &[
    "|lex| lex.slice().len()",
    "|lex| lex.span().len().checked_sub(2)",
    "|lex| lex.remainder().len().checked_sub(3).ok_or(9_usize)",
    "filter",
];

pub struct Enum {
    /// The enum, on one line and without its `derive`.
    pub code: String,
    /// What the test must know of it, as an expression.
    pub traits: String,
    is_text: bool,
    patterns: Vec<Regex>,
}

impl Enum {
    pub fn new(rng: &mut Rng) -> Self {
        let mut palette = Palette {
            has_bytes: rng.u8(..4) == 0,
            has_tests: rng.u8(..4) == 0,
            subpatterns: Vec::new(),
        };
        let has_callbacks = rng.bool();

        let mut generated = Self {
            code: format!("#[logos(extras = usize, utf8 = {})] ", !palette.has_bytes),
            traits: format!(
                "Traits {{ has_callbacks: {has_callbacks}, has_tests: {} }}",
                palette.has_tests
            ),
            is_text: !palette.has_bytes,
            patterns: Vec::new(),
        };

        generated.options(rng, &mut palette, has_callbacks);
        generated.code += "pub enum Token { Spare, Length(usize), ";
        for number in 0..rng.usize(1..8) {
            generated.variant(rng, &palette, number, has_callbacks);
        }
        generated.code += "}";
        generated
    }

    fn options(&mut self, rng: &mut Rng, palette: &mut Palette, has_callbacks: bool) {
        self.code += match has_callbacks && rng.bool() {
            true => "#[logos(error(usize, |lex| 100 + lex.span().len()))] ",
            false => "#[logos(error = usize)] ",
        };

        for number in 0..rng.usize(..3) {
            let (name, regex) = (format!("part{number}"), Regex::new(rng, palette));
            write!(
                self.code,
                "#[logos(subpattern {name} = {:?})] ",
                regex.spelling()
            )
            .unwrap();
            palette.subpatterns.push(Regex::Named(name, regex.into()));
        }

        for _ in 0..rng.usize(..3) {
            let callback = (has_callbacks && rng.bool()).then_some("|lex| lex.extras += 10");
            let regex = self.regex(rng, palette);
            let arguments = arguments(rng, callback);

            write!(
                self.code,
                "#[logos(skip({regex}{arguments}, allow_greedy = true))] "
            )
            .unwrap();
        }
    }

    fn variant(&mut self, rng: &mut Rng, palette: &Palette, number: usize, has_callbacks: bool) {
        let has_field = has_callbacks && rng.u8(..3) == 0;

        for _ in 0..*pick(rng, &[1, 1, 1, 2]) {
            let callback = match has_field {
                true => Some(*pick(rng, FIELD_CALLBACKS)),
                false => (has_callbacks && rng.bool()).then(|| *pick(rng, UNIT_CALLBACKS)),
            };
            let case = pick(rng, &["", "", "", ", ignore(case)"]);
            let arguments = arguments(rng, callback) + case;

            let attribute = match rng.bool() {
                true => format!("token({}{arguments})", self.token(rng)),
                false => format!(
                    "regex({}{arguments}, allow_greedy = true)",
                    self.regex(rng, palette)
                ),
            };
            write!(self.code, "#[{attribute}] ").unwrap();
        }

        let field = if has_field { "(usize)" } else { "" };
        write!(self.code, "V{number}{field}, ").unwrap();
    }

    /// The literal of a new token.
    fn token(&mut self, rng: &mut Rng) -> String {
        let text: String = (0..rng.usize(1..4))
            .map(|_| pick(rng, CHARACTERS))
            .collect();
        let mut bytes = text.clone().into_bytes();

        let is_bytes = rng.u8(..5) == 0;
        if is_bytes && !self.is_text {
            bytes.insert(rng.usize(..=bytes.len()), 0xFF);
        }
        self.patterns.push(Regex::literal(&bytes));

        match is_bytes {
            true => format!("b\"{}\"", bytes.escape_ascii()),
            false => format!("{text:?}"),
        }
    }

    /// The literal of a new regex.
    fn regex(&mut self, rng: &mut Rng, palette: &Palette) -> String {
        let regex = Regex::new(rng, palette);
        let spelling = regex.spelling();
        self.patterns.push(regex);

        match spelling.is_ascii() && rng.u8(..4) == 0 {
            true => format!("b{spelling:?}"),
            false => format!("{spelling:?}"),
        }
    }

    /// Runs of matches, of which some are cut short, changed or parted by stray characters.
    pub fn inputs(&self, rng: &mut Rng) -> Vec<Vec<u8>> {
        let input = |_| {
            let pieces = (0..rng.usize(..8)).flat_map(|_| self.piece(rng));
            let bytes: Vec<u8> = pieces.collect();

            match self.is_text {
                true => String::from_utf8_lossy(&bytes).into_owned().into_bytes(),
                false => bytes,
            }
        };

        (0..INPUTS).map(input).collect()
    }

    fn piece(&self, rng: &mut Rng) -> Vec<u8> {
        let mut piece = pick(rng, &self.patterns).example(rng);
        let stray = pick(rng, CHARACTERS).to_string().into_bytes();

        let can_cut = |at: &usize| !self.is_text || piece.get(*at).is_none_or(|b| b & 0xC0 != 0x80);
        let cuts: Vec<_> = (0..=piece.len()).filter(can_cut).collect();
        let cut = *pick(rng, &cuts);

        match rng.u8(..8) {
            0 => piece.truncate(cut),
            1 => drop(piece.splice(cut..cut, stray)),
            2 => piece = stray,
            3 => piece.make_ascii_uppercase(),
            _ => {}
        }
        piece
    }
}

/// The arguments that may follow any pattern.
fn arguments(rng: &mut Rng, callback: Option<&str>) -> String {
    let callback = callback.map(|callback| format!(", {callback}"));
    let priority = (rng.u8(..3) == 0).then(|| format!(", priority = {}", rng.u8(..12)));

    callback.into_iter().chain(priority).collect()
}
