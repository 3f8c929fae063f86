//! Checks that the tokens stay the same when a lexer moves between the walk and the lanes as its
//! input changes.

use std::ops::Range;

use lexloom::{Engine, Lexer};

use crate::model::{Dice, for_each_seed};

type Mode = lexloom::Mode<Token<'static>>;

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        skip " "+;
        skip "#" r"[^\n]*" "\n";
        Word(&'s str) -> r"\p{L}+";
        Int -> digit+;
        Real -> digit+ "." digit+;
        Dot -> ".";
        Raw(&'s str) -> "'" => raw;
        Bang -> "!" => |lex| lex.emit(Token::Extra);
        Extra;
        Split -> "%%%" => |lex| lex.shorten(1);
        Percents -> "%%";
        Enter -> "<" => |lex| lex.push_mode(Mode::Tag);
        Open -> "[" => push Tag;

        mode Tag {
            Letter -> r"\p{L}";
            Leave -> ">" => |lex| lex.pop_mode().is_ok();
            Close -> "]" => pop;
        }
    }
}

fn raw<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    lex.bump(lex.remainder().find('\'')? + 1);
    Some(lex.slice())
}

/// An input, and the items that it was made from. An error is `None`.
#[derive(Default)]
struct Spelled {
    text: String,
    items: Vec<(Option<&'static str>, Range<usize>)>,
}

impl Spelled {
    fn add(&mut self, kind: Option<&'static str>, lexeme: &str) {
        self.items
            .push((kind, self.text.len()..self.text.len() + lexeme.len()));
        self.text += lexeme;
    }

    /// Adds text on which the lanes pay. It has characters of every UTF-8 length.
    fn add_smooth(&mut self, dice: &mut Dice) {
        let letters = dice.several(1..=4, |dice| dice.pick(&['a', 'b', 'é', '字', '𐐀']));

        match dice.below(8) {
            0 => self.add(Some("Real"), "1.5"),
            1 => self.add(None, "€"),
            2 => {
                self.add(Some("Open"), "[");
                self.add(Some("Letter"), "字");
                self.add(Some("Close"), "]");
            }
            _ => self.add(Some("Word"), &String::from_iter(letters)),
        }
        self.text.push(' ');
    }

    /// Adds text that makes the lanes' work useless, or on which they are no faster.
    fn add_rough(&mut self, dice: &mut Dice, sort: usize) {
        match sort {
            0 => self.add(Some("Raw"), &format!("'{}'", "a #[é".repeat(dice.below(9)))),
            1 => {
                self.add(Some("Extra"), "");
                self.add(Some("Bang"), "!");
            }
            2 => {
                self.add(Some("Enter"), "<");
                self.add(Some("Letter"), "a");
                self.add(Some("Letter"), "𐐀");
                self.add(Some("Leave"), ">");
            }
            3 => {
                self.add(Some("Int"), "12");
                self.add(Some("Dot"), ".");
            }
            4 => {
                self.add(Some("Split"), "%");
                self.add(Some("Percents"), "%%");
            }
            _ => self.text += &format!("#{}\n", "字 '".repeat(dice.pick(&[1, 50, 5_000]))),
        }
        self.text.push(' ');
    }
}

/// Alternates stretches of the two sorts of text, each long enough for the lexer to move to the
/// lanes or back.
fn spell(dice: &mut Dice) -> Spelled {
    let mut spelled = Spelled::default();

    for _ in 0..6 {
        let end = spelled.text.len() + dice.pick(&[300, 5_000, 40_000]);
        let (sort, rarity) = (dice.below(6), dice.pick(&[1, 3, 100, 100_000]));

        while spelled.text.len() < end {
            match dice.one_in(rarity) {
                true => spelled.add_rough(dice, sort),
                false => spelled.add_smooth(dice),
            }
        }
    }
    spelled
}

#[test]
fn callbacks_that_bump_emit_shorten_and_change_the_mode_see_no_switch() {
    use lexloom::Lexable;

    for_each_seed(6, |dice| {
        let Spelled { text, items } = spell(dice);

        for engine in Engine::available() {
            for forced in [None, Some(dice.within(10..=200)), Some(usize::MAX)] {
                let mut lexer = Token::lexer(&text).with_engine(engine);
                if let Some(block_length) = forced {
                    lexer.force_lanes(block_length);
                }

                for expected in &items {
                    let kind = lexer.next().unwrap().ok().map(|token| token.kind().name());

                    assert_eq!(&(kind, lexer.span()), expected, "{engine:?}, {forced:?}");
                }
                assert_eq!(lexer.next(), None);
            }
        }
    });
}

/// Shifting the text a byte at a time puts each byte of each character on every edge.
#[test]
fn characters_straddle_vectors_lanes_and_blocks() {
    let word = "aé字𐐀";

    for shift in 0..=word.len() {
        let text = " ".repeat(shift) + &format!("{word} ").repeat(3_500);

        for engine in Engine::available() {
            let mut lexer = Token::lexer(&text).with_engine(engine);
            lexer.force_lanes(usize::MAX);

            let tokens: Result<Vec<_>, _> = lexer.collect();
            assert_eq!(
                tokens.unwrap(),
                vec![Token::Word(word); 3_500],
                "{engine:?}"
            );
        }
    }
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Inside<'s> {
        Escape -> r"\\.";
        Twice -> "!" => |lex| lex.emit(Inside::Extra);
        Extra;
        Other(&'s str) -> r"[^\\!]";
    }
}

#[test]
fn a_lexer_of_mostly_single_characters_keeps_its_place() {
    let line = [
        (Inside::Other("a"), 0..1),
        (Inside::Escape, 1..3),
        (Inside::Other("é"), 3..5),
        (Inside::Extra, 5..5),
        (Inside::Twice, 5..6),
        (Inside::Other("b"), 6..7),
    ];
    let text = r"a\bé!b".repeat(5_000);
    let mut lex = Inside::lexer(&text);

    for (index, (token, span)) in line.iter().cycle().take(30_000).enumerate() {
        let start = index / line.len() * 7;

        if index % 5 == 0 {
            assert_eq!(lex.peek(), Some(&Ok(token.clone())));
        }
        assert_eq!(lex.next(), Some(Ok(token.clone())));
        assert_eq!(lex.span(), start + span.start..start + span.end);
    }
    assert_eq!(lex.next(), None);
}
