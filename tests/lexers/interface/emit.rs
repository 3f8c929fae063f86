//! Several tokens from one callback.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexloom::{Engine, Lexer, Skip};

use super::shown;

/// Opens or closes a block for each space by which the indentation changes.
fn indent<'s>(lex: &mut Lexer<'s, Outline<'s>>) -> Skip {
    let width = lex.slice().len().saturating_sub(1);
    let (before, span) = (std::mem::replace(lex.state_mut(), width), lex.span());

    for column in before..width {
        let start = span.start + 1 + column;
        lex.emit_at(Outline::Indent, start..start + 1);
    }
    for _ in width..before {
        lex.emit(Outline::Dedent);
    }
    Skip
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub(crate) enum Outline<'s> {
        type State = usize;

        Indent;
        Dedent;
        Word(&'s str) -> r"\w+";
        skip "\n" " "* | eof => indent;
        Twice -> "*" => |lex| lex.emit(Outline::Word(lex.slice()));
        Never -> "!" => |lex| {
            lex.emit(Outline::Twice);
            false
        };
    }
}

#[test]
fn emitted_tokens_come_with_their_spans_before_the_callbacks_own() {
    use Outline::*;
    let expected = [
        (Word("a"), 0..1),
        (Indent, 2..3),
        (Indent, 3..4),
        (Word("*"), 4..4),
        (Twice, 4..5),
        (Dedent, 5..5),
        (Word("b"), 7..8),
        (Dedent, 8..8),
    ];

    for engine in Engine::available() {
        let items = Outline::lexer("a\n  *\n b").with_engine(engine).spanned();
        let tokens: Vec<_> = items.map(|(item, span)| (item.unwrap(), span)).collect();

        assert_eq!(tokens, expected);
    }
}

#[test]
fn emitted_tokens_come_before_the_callbacks_error() {
    assert_eq!(
        shown(Outline::lexer("!a")),
        r#"Twice <bytes 0..1: not valid as `!`> Word("a")"#
    );
}

#[test]
fn a_callback_emits_any_number_of_tokens() {
    let input = format!("\n{}", " ".repeat(1_000));

    assert_eq!(Outline::lexer(&input).flatten().count(), 2_000);
}

#[test]
fn peeks_and_clones_see_emitted_tokens() {
    let input = "a\n  *!\n b\n".repeat(100);
    let expected: Vec<_> = Outline::lexer(&input).spanned().collect();

    for engine in Engine::available() {
        let mut lexer = Outline::lexer(&input).with_engine(engine).spanned();

        for (index, expected) in expected.iter().enumerate() {
            let span = lexer.span();
            assert_eq!(lexer.peek(), Some(&expected.0));
            assert_eq!(lexer.span(), span);

            match index % 7 {
                0 => lexer = lexer.clone(),
                1 | 2 => lexer.bump(0),
                _ => {}
            }
            assert_eq!(lexer.next().as_ref(), Some(expected));
        }
        assert_eq!(lexer.next(), None);
    }
}

#[test]
fn a_span_outside_the_input_or_inside_a_character_cannot_be_emitted() {
    let mut lexer = Outline::lexer("é");

    for (start, end) in [(0, 1), (1, 2), (2, 0), (0, 3), (usize::MAX, usize::MAX)] {
        let emit = || lexer.emit_at(Outline::Indent, start..end);

        assert!(
            catch_unwind(AssertUnwindSafe(emit)).is_err(),
            "{start}..{end}"
        );
    }
    assert_eq!(shown(lexer), r#"Word("é")"#);
}
