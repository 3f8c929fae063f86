//! The back-ups that the lanes make ahead of time, against the walk, which makes each as it comes.

use lexloom::Engine;

use crate::model::run::Compiled;
use crate::model::{Dice, for_each_seed};

/// They back up by a fixed distance and a varying one, to a look-ahead, a skip and a context, and to
/// a rule that needs care.
const RULES: &str = r##"
    Real -> digit+ "." digit+; Int -> digit+; Dot -> "." | "...";
    Call -> r"[aé]+" / "()"; Word -> r" ?[aé字]+";
    Lines -> r"\s*\n"; Blanks -> r" +(?!\S)"; skip " ";
    Text -> r#""[^"\n]*""#; skip r"#(a*!)?";
    skip r"\((é+\))?" => error "no brackets";
"##;

const PARTS: &[&str] = &[
    "1", ".", "..", "a", "é", "字", "()", "(", " ", "  ", "\n", "\n    ", "\"", "#", "!",
];

/// The items with their spans, when the caller sometimes bumps or peeks.
fn read(compiled: &Compiled, text: &str, seed: usize, block: Option<usize>) -> Vec<String> {
    let mut lexer = compiled.lexer.lexer(text);
    let mut items = Vec::new();

    match block {
        Some(length) => lexer.force_lanes(length),
        None => lexer = lexer.with_engine(Engine::Plain),
    }

    while let Some(item) = lexer.next() {
        items.push(format!("{item:?} at {:?}", lexer.span()));

        match (items.len() * seed) % 23 {
            0 => lexer.bump(lexer.remainder().chars().next().map_or(0, char::len_utf8)),
            1 => lexer.shorten(lexer.slice().chars().next().map_or(0, char::len_utf8)),
            2 => items.push(format!("{:?}", lexer.peek())),
            _ => {}
        }
    }
    items
}

fn input(dice: &mut Dice) -> String {
    let parts = dice.several(1..=2_000, |dice| {
        dice.pick(PARTS).repeat(dice.pick(&[1, 1, 1, 1, 2, 20]))
    });

    parts.concat()
}

#[test]
fn a_lexer_finds_its_place_again_among_mended_entries() {
    let compiled = Compiled::new(RULES);

    for_each_seed(20, |dice| {
        let (text, seed) = (input(dice), dice.within(1..=22));
        let expected = read(&compiled, &text, seed, None);

        for block in [dice.within(2..=40), dice.within(41..=900), usize::MAX] {
            let found = read(&compiled, &text, seed, Some(block));

            compiled.assert_same(block, text.as_bytes(), &found, &expected);
        }
        compiled.agreed_items(text.as_bytes());
    });
}
