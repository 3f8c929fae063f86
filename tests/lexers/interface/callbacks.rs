//! What callbacks may return and do, and when they run.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexloom::{Engine, Filter, FilterResult, Lexer, Mode, Skip};

use super::shown;

fn digit<'s>(lex: &Lexer<'s, Returned>) -> u8 {
    lex.bytes()[1] - b'0'
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Returned {
        skip " ";
        Value(u8) -> "v" digit => |lex| digit(lex);
        Value(u8) -> "o" digit => |lex| digit(lex).checked_sub(1);
        Value(u8) -> "r" digit => |lex| digit(lex).checked_sub(1).ok_or("zero");
        Value(u8) -> "f" digit => |lex| match digit(lex) {
            0 => Filter::Skip,
            value => Filter::Emit(value),
        };
        Value(u8) -> "e" digit => |lex| match digit(lex) {
            0 => FilterResult::Error("zero"),
            1 => FilterResult::Skip,
            value => FilterResult::Emit(value),
        };
        Maybe(Option<u8>) -> "m" digit => |lex| digit(lex).checked_sub(1);
        Unit -> "u" => |_| ();
        Unit -> "b" digit => |lex| digit(lex) > 0;
        Unit -> "s" => |_| Skip;
        Unit -> "k" digit => |lex| if digit(lex) > 0 { Ok(Skip) } else { Err(()) };
        skip "x" digit => |lex| digit(lex) > 0;
    }
}

#[test]
fn every_type_that_a_callback_may_return() {
    for (input, expected) in [
        ("v7", "Value(7)"),
        ("o0 o7", "<bytes 0..2: not valid as Value> Value(6)"),
        ("r0 r7", "<bytes 0..2: not valid as Value: zero> Value(6)"),
        ("f0 f7", "Value(7)"),
        (
            "e0 e1 e7",
            "<bytes 0..2: not valid as Value: zero> Value(7)",
        ),
        ("m0 m7", "Maybe(None) Maybe(Some(6))"),
        ("u s u", "Unit Unit"),
        ("b0 b1", "<bytes 0..2: not valid as Unit> Unit"),
        ("k0 k1", "<bytes 0..2: not valid as Unit>"),
        ("x0 x1", "<bytes 0..2: not valid as skipped text>"),
    ] {
        assert_eq!(shown(Returned::lexer(input)), expected, "{input}");
    }
}

#[test]
fn callbacks_that_skip_do_not_recurse() {
    assert_eq!(Returned::lexer(&"s".repeat(200_000)).next(), None);
}

/// It borrows from the input, and has no `Default`.
struct Log<'s>(Vec<&'s str>);

fn note<'s>(lex: &mut Lexer<'s, Logged<'s>>) -> &'s str {
    let slice = lex.slice();

    lex.state_mut().0.push(slice);
    slice
}

lexloom::lexer! {
    enum Logged<'s> {
        type State = Log<'s>;

        skip " " => |lex| { note(lex); };
        Word(&'s str) -> letter+ => note;
        Number(&'s str) -> digit+ ("." digit+)? => note;
        Dot -> ".";
    }
}

#[test]
fn callbacks_run_once_each_in_order_as_tokens_are_handed_out() {
    let input = "ab 1.cd 2.5 ".repeat(3_000);

    for engine in Engine::available() {
        let mut lexer = Logged::lexer_with_state(&input, Log(Vec::new())).with_engine(engine);

        while let Some(token) = lexer.next() {
            if let Logged::Word(text) | Logged::Number(text) = token.unwrap() {
                assert!(std::ptr::eq(*lexer.state().0.last().unwrap(), text));
            }
        }
        assert_eq!(
            lexer.into_state().0,
            ["ab", " ", "1", "cd", " ", "2.5", " "].repeat(3_000)
        );
    }
}

fn raw_string<'s>(lex: &mut Lexer<'s, Steered<'s>>) -> Option<&'s str> {
    let close = format!("\"{}", &lex.slice()[..lex.slice().len() - 1]);
    let (text, _) = lex.remainder().split_once(&close)?;

    lex.bump(text.len() + close.len());
    Some(text)
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Steered<'s> {
        Word(&'s str) -> r"\w+";
        Raw(&'s str) -> "#"* '"' => raw_string;
        skip "[" => |lex| lex.push_mode(Mode::<Steered>::Letters);
        Entered(bool) -> "<" => goto Letters => |lex| lex.mode() == Mode::<Steered>::Letters;

        mode Letters {
            Letter(char) -> letter;
            skip "]" => |lex| lex.pop_mode();
        }
    }
}

#[test]
fn a_callback_can_bump_and_change_the_mode() {
    let expected = r##"Word("ab") Raw("\"#[") Letter('c') Letter('d')"##;

    assert_eq!(
        shown(Steered::lexer(&r###"ab##""#["##[cd]"###.repeat(500))),
        [expected; 500].join(" ")
    );
}

#[test]
fn a_callback_runs_after_its_rules_change_of_mode() {
    assert_eq!(shown(Steered::lexer("<a")), "Entered(true) Letter('a')");
}

#[test]
fn a_bump_past_the_end_or_into_a_character_panics_and_changes_nothing() {
    let mut lexer = Steered::lexer("a[𝄞");
    lexer.next();

    for length in [2, 3, 4, 6, usize::MAX - 1, usize::MAX] {
        assert!(
            catch_unwind(AssertUnwindSafe(|| lexer.bump(length))).is_err(),
            "{length}"
        );
        assert_eq!((lexer.slice(), lexer.remainder()), ("a", "[𝄞"));
    }

    lexer.bump(5);
    assert_eq!((lexer.slice(), lexer.next()), ("a[𝄞", None));
}

#[test]
fn rules_over_bytes_give_no_slice_inside_a_character() {
    let rules = lexloom_compiler::compile("type Source = [u8]; Byte -> any").unwrap();
    let mut lexer = rules.lexer("é");

    for _ in 0..2 {
        assert!(lexer.next().is_some());
        assert_eq!(
            (lexer.slice(), lexer.remainder(), lexer.bytes().len()),
            ("", "", 1)
        );
    }
}
