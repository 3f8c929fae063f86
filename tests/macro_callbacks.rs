//! What lexers in the manner of logos need: whole tokens, `morph`, and errors that cover an attempt.

#![deny(warnings)]

use std::ops::Range;

use lexloom::{Filter, FilterResult, Kind, Lexable, lexer};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        type Error = String;

        Keyword(&'s str);
        Number(u8);

        Word -> letter+ => |lex| match lex.slice() {
            word @ ("if" | "else") => Token::Keyword(word),
            _ => Token::Word,
        };
        skip digit+ => |lex| lex.slice().parse().ok().map(Token::Number);
        skip "!"+ => |lex| if lex.slice() == "!" { Ok(Token::Word) } else { Err("loud") };
        skip " "+ => |lex| match lex.span().len() {
            1 => Filter::Skip,
            width => Filter::Emit(Token::Number(width as u8)),
        };
        skip "?"+ => |lex| match lex.span().len() {
            1 => FilterResult::Emit(Token::Word),
            2 => FilterResult::Skip,
            _ => FilterResult::Error("lost"),
        };
    }
}

#[test]
fn a_callback_can_choose_the_whole_token() {
    use Token::{Keyword, Number, Word};

    assert_eq!(
        Vec::from_iter(Token::lexer("if x 7  ! !! ? ?? ??? 256")),
        [
            Ok(Keyword("if")),
            Ok(Word),
            Ok(Number(7)),
            Ok(Number(2)),
            Ok(Word),
            Err("loud".into()),
            Ok(Word),
            Err("lost".into()),
            Err("bytes 22..25: not valid as skipped text".into()),
        ]
    );
}

#[test]
fn the_chosen_token_is_the_one_that_peek_and_columns_show() {
    type K = Kind<Token<'static>>;

    let mut lex = Token::lexer("else x 1");
    let peeked = lex.peek().cloned().unwrap();

    assert_eq!(peeked.map(|token| token.kind()), Ok(K::Keyword));
    assert_eq!(
        lex.columns().kinds,
        [K::Keyword, K::Word, K::Number].map(Some)
    );
}

#[test]
fn a_callback_that_never_gives_a_token_needs_no_type_for_one() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Silent {
            type Error = String;

            A -> "a" => |_| None;
            B -> "b" => |_| Filter::Skip;
            skip "c" => |_| FilterResult::Error("c");
        }
    }

    let errors: Vec<_> = Silent::lexer("abc").map(Result::unwrap_err).collect();
    assert_eq!(errors, ["bytes 0..1: not valid as `a`", "c"]);
}

#[test]
fn the_state_can_be_used_with_the_span_and_the_slice() {
    lexer! {
        enum Noted<'s> {
            type State = Vec<(Range<usize>, &'s str)>;

            skip " "+ => |lex| lex.update_state(|gaps, span, slice| gaps.push((span, slice)));
            Word(&'s str) -> letter+;
        }
    }

    let mut lex = Noted::lexer("a  b c");
    assert!(matches!(lex.nth(1), Some(Ok(Noted::Word("b")))));

    // A change after a peek is kept, since the peeked token is lexed again.
    lex.peek();
    lex.update_state(|gaps, span, slice| gaps.push((span, slice)));
    lex.next();

    assert_eq!(lex.into_state(), [(1..3, "  "), (3..4, "b"), (4..5, " ")]);
}

#[test]
fn a_callback_that_only_gives_the_slice_is_no_callback() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Plain<'s> {
            A(&'s str) -> "a"+ => |lex| lex.slice();
            B(&'s str) -> "b"+ => |l: &mut lexloom::Lexer<'s, Self>| { l.slice() };
        }
    }

    assert!(<Plain as Lexable>::CALLBACKS.is_empty());
    assert_eq!(
        Vec::from_iter(Plain::lexer("aab").flatten()),
        [Plain::A("aa"), Plain::B("b")]
    );
}

#[test]
fn morphing_goes_on_from_the_same_place_with_other_rules() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Outer {
            type State = u8;

            skip r"\s";
            Word -> letter+ => |lex| *lex.state_mut() = lex.state().saturating_add(1);
            Open -> "{";
        }
    }
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Inner<'s> {
            type State = u32;

            Text(&'s str) -> r"[^}]+";
        }
    }

    // The long input has been scanned ahead with the outer rules by the time of the morph.
    for words in [1, 20_000] {
        let text = "a\n".repeat(words) + "{b c}" + &" d".repeat(2000);
        let mut outer = Outer::lexer(&text);
        assert_eq!(outer.nth(words), Some(Ok(Outer::Open)));
        assert_eq!(outer.peek(), Some(&Ok(Outer::Word)));

        let mut inner = outer.morph::<Inner>();
        assert_eq!(
            (inner.slice(), *inner.state()),
            ("{", words.min(255) as u32)
        );
        assert_eq!(inner.next(), Some(Ok(Inner::Text("b c"))));
        assert_eq!(inner.location().line, words + 1);
    }
}

#[test]
fn an_error_can_cover_the_whole_attempt() {
    lexer! {
        enum Attempt {
            #![errors = "attempt"]

            Arrow -> "-->";
            Text -> '"' letter* '"';
        }
    }

    let errors = Attempt::lexer(r#"--?-->"ab"#).filter_map(Result::err);
    assert_eq!(
        Vec::from_iter(errors.map(|error| error.span())),
        [0..2, 2..3, 6..9]
    );
}
