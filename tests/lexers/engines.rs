//! Every engine against the naive lexer, and against the others.

use lexloom::{Engine, ErrorKind};

use crate::model::run::Compiled;
use crate::model::{NaiveLexer, Operators, Outline, Rules, for_each_seed, long_input, short_input};

/// Enough for the small first blocks, a whole one, and a tail.
pub(crate) const SEVERAL_BLOCKS: usize = 27_000;

/// The input made of `lexemes`, and its outlines. The name `""` marks a skip, and `"?"` an error.
pub(crate) fn spell<'r>(
    lexemes: impl IntoIterator<Item = (&'r str, impl AsRef<[u8]>)>,
) -> (Vec<u8>, Vec<Outline<'r>>) {
    let (mut input, mut outlines) = (Vec::new(), Vec::new());

    for (name, text) in lexemes {
        let start = input.len();
        input.extend(text.as_ref());

        if !name.is_empty() {
            outlines.push(((name != "?").then_some(name), start..input.len()));
        }
    }
    (input, outlines)
}

/// Checks that every engine takes the input made of `lexemes` apart into them again.
#[track_caller]
pub(crate) fn assert_lexes<'r>(
    compiled: &Compiled,
    lexemes: impl IntoIterator<Item = (&'r str, impl AsRef<[u8]>)>,
) {
    let (input, expected) = spell(lexemes);

    compiled.assert_same("the lexer", &input, &compiled.outlines(&input), &expected);
}

#[test]
fn engines_agree_with_the_naive_lexer() {
    for_each_seed(200, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);

        for _ in 0..6 {
            let input = short_input(dice, &rules);
            let expected: Vec<_> = NaiveLexer::new(&rules, &input).collect();

            compiled.assert_same("the lexer", &input, &compiled.outlines(&input), &expected);
        }
    });
}

#[test]
fn engines_agree_on_inputs_of_many_blocks() {
    for_each_seed(20, |dice| {
        let rules = Rules::random(dice, Operators::Linear);
        let compiled = Compiled::new(&rules);

        for longest in [600, 6_000, 2 * SEVERAL_BLOCKS] {
            let length = dice.within(longest / 4..=longest);
            compiled.agreed_items(&long_input(dice, &rules, length));
        }
    });
}

#[test]
fn lanes_that_start_inside_strings_recover_at_a_line_break() {
    let compiled = Compiled::new(r##"skip r"\s+"; Word -> letter+; Text -> r#""[^"]*""#"##);
    let text = "say \"these few words\" once\n".repeat(20_000);

    let mut lexer = compiled.lexer.lexer(&text);
    assert_eq!(lexer.by_ref().flatten().count(), 60_000);
    assert!((lexer.steps() as usize) < text.len() * 11 / 10);

    compiled.agreed_items(&text.as_bytes()[..3 * SEVERAL_BLOCKS]);
}

#[test]
fn the_chosen_engine_is_the_one_that_runs() {
    let compiled = Compiled::new("Word -> letter+");

    for engine in Engine::available() {
        assert_eq!(
            compiled.lexer.lexer("").with_engine(engine).engine(),
            engine
        );
    }
    assert_eq!(
        Some(compiled.lexer.lexer("").engine()),
        Engine::available().last()
    );
}

const AWKWARD: &str = r##"
    skip " "+; skip "#" until "\n";
    Real -> digit+ "." digit+; Int -> digit+; Dots -> "..";
    Label -> ^letter+ / ":"; Word -> r"[a-z€]+"; Colon -> ":";
    Text -> r#""[^"\n]*""#;
    Open -> "<" => push Tag;
    mode Tag { Name -> letter+; Close -> ">" => pop; }
"##;

/// The text repeats with a short period. Shifting it a byte at a time puts each of its bytes on
/// every seam between lanes.
#[test]
fn errors_back_ups_and_modes_fall_on_every_seam() {
    let compiled = Compiled::new(AWKWARD);
    let period = [
        ("Int", "1"),
        ("Dots", ".."),
        ("?", "é"),
        ("Text", "\"€\""),
        ("Open", "<"),
        ("Name", "b"),
        ("Close", ">"),
        ("?", "\""),
        ("", "#\n"),
        ("Label", "a"),
        ("Colon", ":"),
    ];
    let length = spell(period).0.len();

    for shift in 0..length {
        let lead = " ".repeat(shift);
        let lexemes = period.repeat(SEVERAL_BLOCKS / length);

        assert_lexes(&compiled, [("", &*lead)].into_iter().chain(lexemes));
    }
}

/// A back-up of a fixed length stays on the fast loops, and any other is read again with care.
#[test]
fn back_ups_of_every_length_give_the_true_tokens() {
    let compiled = Compiled::new(
        r##"skip r"[ \n]"; Long -> "<" r"[a-z \n@]"* ">"; Less -> "<";
        First -> ^letter; Call -> letter+ / "!"; Word -> letter+; Bang -> "!";"##,
    );

    for length in 0..80 {
        let lines = [("Word", "ab"), ("", "\n"), ("First", "c"), ("?", "@")];
        let word = "w".repeat(length + 1);

        let mut period = vec![("Less", "<")];
        period.extend(lines.repeat(length % 5));
        period.extend([("Call", &*word), ("Bang", "!")]);

        assert_lexes(&compiled, period.repeat(20));
    }
}

#[test]
fn tokens_skips_and_back_ups_are_longer_than_a_block() {
    let long = |open: &str, close: &str| format!("{open}{}{close}", "€a".repeat(10_000));
    let lexemes = [
        ("Text", long("\"", "\"")),
        ("Word", long("", "")),
        ("", long("#", "\n")),
        ("Label", "a".repeat(40_000)),
        ("Colon", ":".into()),
        ("?", "\"".into()),
        ("Word", long("", "")),
    ];

    assert_lexes(&Compiled::new(AWKWARD), lexemes);
}

#[test]
fn each_byte_that_is_not_utf8_is_one_error() {
    let compiled = Compiled::new("Text -> any+");
    let faults: [(&str, &[u8]); 8] = [
        ("a lone continuation", b"\x80"),
        ("a character cut short", b"\xF0\x9D\x84"),
        ("an overlong pair", b"\xC0\xAF"),
        ("an overlong triple", b"\xE0\x9F\xBF"),
        ("four overlong bytes", b"\xF0\x8F\xBF\xBF"),
        ("a surrogate", b"\xED\xA0\x80"),
        ("a value past Unicode", b"\xF4\x90\x80\x80"),
        ("bytes that UTF-8 never has", b"\xF8\xFF"),
    ];

    for (fault, bytes) in faults {
        let errors = || bytes.chunks(1).map(|byte| ("?", byte));
        let text = [("Text", "é\u{D7FF}\u{10FFFF}".as_bytes())];
        assert_lexes(&compiled, errors().chain(text).chain(errors()));

        for (item, _) in compiled.agreed_items(bytes) {
            assert_eq!(item.unwrap_err().kind(), ErrorKind::NotUtf8, "{fault}");
        }
    }
}

/// The split takes one pass if the tail can start at few places, and uses another method if it can
/// start at many. Both are tested.
#[test]
fn a_context_is_split_after_the_longest_head() {
    for most in [3, 30, 31, 32, 33, 60] {
        let rules = format!(
            r#"Head -> "a"+ / "a"{{{most},{}}} "b"; Rest -> "a"* "b""#,
            most + 9
        );
        let lexemes = [("Head", "a".repeat(100)), ("Rest", "a".repeat(most) + "b")];
        assert_lexes(&Compiled::new(rules), lexemes);

        let rules = format!(r#"Head -> "é"+ / "é"{{{most}}} eof; Rest -> "é""#);
        let rest = vec![("Rest", "é".to_owned()); most];
        assert_lexes(
            &Compiled::new(rules),
            [("Head", "é".repeat(100))].into_iter().chain(rest),
        );
    }
}

#[test]
fn a_token_that_cuts_a_character_has_an_empty_slice() {
    let compiled = Compiled::new(r#"Head -> b"a\xC3""#);
    let mut lexer = compiled.lexer.lexer("aé");

    assert!(lexer.next().is_some_and(|token| token.is_ok()));
    assert_eq!((lexer.span(), lexer.slice()), (0..2, ""));
}

#[test]
fn skipping_every_longer_character_still_finds_bytes_that_are_not_utf8() {
    let rules = lexloom_compiler::compile(r#"Word -> r"[a-z]+"; skip r"[^a-z]";"#).unwrap();
    let text = "字é ".repeat(4000);

    let valid = format!("{text}ab{text}");
    let spans = Vec::from_iter(rules.lexer(&valid).spanned().map(|(_, span)| span));
    assert_eq!(spans, vec![text.len()..text.len() + 2]);

    let invalid = [text.as_bytes(), b"\xE5\xAD", text.as_bytes()].concat();
    let errors = rules
        .lexer_bytes(&invalid)
        .map(|item| item.unwrap_err().span().start);
    assert_eq!(Vec::from_iter(errors), [text.len(), text.len() + 1]);
}
