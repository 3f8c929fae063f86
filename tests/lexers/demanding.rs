//! Legal programs that ask much of a lexer. The costs are counted in calls and bytes, not timed.

use std::cell::Cell;
use std::hint::black_box;

use allocation_counter::measure;
use lexloom::{ErrorKind, Lexer, Stream};

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Peeking<'s> {
        type State = Option<&'s Cell<usize>>;

        skip " ";
        Name(bool) -> letter+ => is_called;
        Twice(bool) -> digit => |lex| {
            lex.peek();
            lex.state_mut();
            is_called(lex)
        };
        Open -> "(";
        Text(&'s str) -> "'";
    }
}

fn is_called<'s>(lex: &mut Lexer<'s, Peeking<'s>>) -> bool {
    if let Some(calls) = lex.state() {
        calls.set(calls.get() + 1);
    }

    matches!(lex.peek(), Some(Ok(Peeking::Open)))
}

#[test]
fn callbacks_that_peek_may_follow_each_other_up_to_the_limit() {
    let text = "a ".repeat(255) + "f(";
    let tokens: Result<Vec<_>, _> = Peeking::lexer(&text).collect();

    let mut expected = vec![Peeking::Name(false); 255];
    expected.extend([Peeking::Name(true), Peeking::Open]);
    assert_eq!(tokens.unwrap(), expected);
}

#[test]
fn a_peek_at_a_plain_token_counts_toward_the_limit_on_the_lanes_too() {
    let text = "a ".repeat(256) + "f( ( (";

    for is_on_lanes in [false, true] {
        let mut lexer = Peeking::lexer(&text);
        if is_on_lanes {
            lexer.force_lanes(text.len());
        }

        let error = lexer.next().unwrap().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep { limit: 256 });
    }
}

#[test]
fn past_the_limit_they_are_one_error_in_linear_time() {
    for (unit, peeks_first) in [("a ", false), ("a ", true), ("1 ", false)] {
        // The caller's own peek counts toward the limit on nested peeks.
        let length = 2 * (257 - usize::from(peeks_first));
        let (text, calls) = (unit.repeat(length / 2 * 80) + "( f(", Cell::new(0));
        let mut lexer = Peeking::lexer_with_state(&text, Some(&calls));

        for start in (0..80).map(|index| index * length) {
            let peeked = peeks_first.then(|| lexer.peek().cloned());
            let item = lexer.next();

            assert!(peeked.is_none_or(|peeked| peeked == item));
            let error = item.unwrap().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooDeep { limit: 256 });
            assert_eq!(
                (error.span(), lexer.span()),
                (start..start + length - 1, start..start + length - 1)
            );
        }

        let rest: Vec<_> = lexer.flatten().collect();
        assert_eq!(rest, [Peeking::Open, Peeking::Name(true), Peeking::Open]);
        assert!(calls.get() <= text.len(), "{}", calls.get());
    }
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token {
        skip r"\s+";
        Word -> letter+;
        Open -> "(" => push Main;
        Close -> ")" => pop;
        Many -> "*" => |lex| (0..MANY).for_each(|index| lex.emit(Token::Extra(index)));
        Marked -> "@" => |lex| lex.emit_at(Token::Word, lex.span());
        Extra(usize);
    }
}

const MANY: usize = 30_000;

#[test]
fn a_lexer_is_small() {
    assert!(size_of::<Lexer<'_, Token>>() <= 256);
}

#[test]
fn a_clone_costs_the_same_however_deep_the_modes() {
    let text = "(".repeat(MANY) + &")".repeat(MANY + 1);
    let mut lexer = Token::lexer(&text);

    for index in 0..2 * MANY {
        let usage = measure(|| assert!(lexer.clone().next().unwrap().is_ok()));

        assert!(usage.bytes_total < 500, "{usage:?} at {index}");
        assert!(lexer.next().unwrap().is_ok());
    }
    assert_eq!(
        lexer.next().unwrap().unwrap_err().kind(),
        ErrorKind::NothingToPop
    );
}

#[test]
fn modes_of_any_depth_are_dropped_without_recursion() {
    let text = "(".repeat(3_000_000);

    assert_eq!(Token::lexer(&text).flatten().count(), text.len());
}

#[test]
fn a_clone_costs_the_same_however_long_the_queue() {
    let mut lexer = Token::lexer("*");
    assert_eq!(lexer.next(), Some(Ok(Token::Extra(0))));

    for index in 1..MANY {
        let expected = Some(Ok(Token::Extra(index)));
        let usage = measure(|| assert_eq!(lexer.clone().next(), expected));

        assert!(usage.bytes_total < 4_000, "{usage:?} at {index}");
        assert_eq!(lexer.next(), expected);
    }
    assert_eq!(Vec::from_iter(lexer.flatten()), [Token::Many]);
}

#[test]
fn clones_with_a_long_queue_each_emit_their_own_tokens() {
    let mut lexer = Token::lexer("*");
    lexer.next();

    let mut clone = lexer.clone();
    clone.emit(Token::Open);
    lexer.emit(Token::Close);

    for (lexer, own) in [(lexer, Token::Close), (clone, Token::Open)] {
        let expected = (1..MANY).map(Token::Extra).chain([Token::Many, own]);

        assert!(lexer.flatten().eq(expected));
    }
}

#[test]
fn a_reader_takes_a_long_queue_in_one_go() {
    let usage = measure(|| {
        let reader = Stream::<Token>::new().reader("*".as_bytes());

        assert_eq!(reader.count(), MANY + 1);
    });

    assert!(usage.bytes_total < 1_000 * MANY as u64, "{usage:?}");
}

#[test]
fn bump_after_an_emitted_token_extends_the_span() {
    for emitted in [1, 2] {
        let mut lexer = Token::lexer("@ab c");
        lexer.by_ref().take(emitted).count();

        lexer.bump(2);
        assert_eq!((lexer.span(), lexer.remainder()), (0..3, " c"));
        assert_eq!(lexer.spanned().last(), Some((Ok(Token::Word), 4..5)));
    }
}

/// Counting from the start each time would read a hundred gigabytes here.
#[test]
fn lines_are_counted_once_for_all_clones_and_in_any_order() {
    let text = "ab é\n".repeat(40_000) + &"ab ".repeat(40_000);
    let place = |offset: usize| match offset.checked_sub(6 * 40_000) {
        None => (1 + offset / 6, 1 + offset % 6),
        Some(rest) => (40_001, 1 + rest),
    };

    let mut lexer = Token::lexer(&text);
    while lexer.next().is_some() {
        let (mut clone, start) = (lexer.clone(), lexer.span().start);

        for (offset, found) in [
            (start, clone.location()),
            (1, clone.location_of(1).unwrap()),
        ] {
            assert_eq!((found.line, found.byte_column), place(offset));
        }
    }
}

#[test]
fn a_lexer_compiled_at_run_time_holds_only_its_tables() {
    let mut lexer = None;
    let usage = measure(|| lexer = lexloom_compiler::compile("Word -> letter+; skip ' '").ok());

    assert!(lexer.is_some() && usage.bytes_current < 10_000, "{usage:?}");
}

/// logos 0.16 takes 1,120 bytes a level for the same function, unoptimised.
#[test]
fn calls_of_next_take_little_stack() {
    #[inline(never)]
    fn descend(lexer: &mut Lexer<'_, Token>, marks: &mut Vec<usize>) {
        let mark = 0_u8;
        marks.push(std::ptr::from_ref(black_box(&mark)).addr());

        if lexer.next().is_some_and(|item| item.is_ok()) {
            descend(lexer, marks);
        }
        black_box((
            lexer.next(),
            lexer.next(),
            lexer.next(),
            lexer.next(),
            lexer.next(),
        ));
    }

    let mut marks = Vec::new();
    descend(&mut Token::lexer("(("), &mut marks);

    let level = marks[0].abs_diff(marks[1]);
    assert!(level <= 2 * 1_120, "{level}");
}
