//! Peeking, with state and callbacks.

use std::cell::Cell;
use std::rc::Rc;

use lexloom::{Engine, Lexer, Mode};

#[derive(Debug, Clone, Default)]
struct Counts {
    words: usize,
    /// Shared by the state's clones, so it counts every run of the callback.
    runs: Rc<Cell<usize>>,
}

fn count(lex: &mut Lexer<'_, Token>) -> usize {
    let counts = lex.state_mut();

    counts.runs.update(|runs| runs + 1);
    counts.words += 1;
    counts.words
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token {
        type State = Counts;

        skip r"\s+";
        Word(usize) -> letter+ => count;
        Open -> "(" => push Inner;
        Applied(bool) -> "@" => |lex| lex.peek() == Some(&Ok(Token::Open));

        mode Inner {
            Letter -> letter;
            Close -> ")" => pop;
        }
    }
}

#[test]
fn peek_keeps_the_span_the_state_and_the_mode() {
    let input = "ab (c)\n?".repeat(200);

    for engine in Engine::available() {
        let mut lexer = Token::lexer(&input).with_engine(engine);
        let view = |lexer: &mut Lexer<'_, Token>| {
            let place = (lexer.span(), lexer.location(), lexer.remainder().len());
            (place, lexer.state().words, lexer.mode())
        };

        for expected in Token::lexer(&input) {
            let before = view(&mut lexer);

            assert_eq!(lexer.peek(), Some(&expected));
            assert_eq!(lexer.peek(), Some(&expected));
            assert_eq!(view(&mut lexer), before);
            assert_eq!(lexer.next(), Some(expected));
        }

        assert_eq!(lexer.peek(), None);
        assert_eq!((lexer.state().words, lexer.state().runs.get()), (200, 200));
    }
}

#[test]
fn a_peeked_token_is_lexed_again_when_what_it_depends_on_changes() {
    type Change = fn(&mut Lexer<'_, Token>);
    let cases: [(Change, Token, usize); 3] = [
        (|lexer| lexer.state_mut().words = 10, Token::Word(11), 0),
        (
            |lexer| lexer.set_mode(Mode::<Token>::Inner),
            Token::Letter,
            0,
        ),
        (|lexer| lexer.bump(1), Token::Word(1), 1),
    ];

    for (change, token, start) in cases {
        let mut lexer = Token::lexer("ab");
        assert_eq!(lexer.peek(), Some(&Ok(Token::Word(1))));

        change(&mut lexer);
        assert_eq!((lexer.next(), lexer.span().start), (Some(Ok(token)), start));
    }
}

#[test]
fn a_callback_can_peek_even_while_it_is_peeked_at() {
    use Token::*;

    for engine in Engine::available() {
        let mut lexer = Token::lexer("@ (a) @b").with_engine(engine);

        for token in [Applied(true), Open, Letter, Close, Applied(false), Word(1)] {
            assert_eq!(lexer.peek(), Some(&Ok(token.clone())));
            assert_eq!(lexer.next(), Some(Ok(token)));
        }
    }
}

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Plain<'s> {
        skip " ";
        Word(&'s str) -> letter+;

        #[allow(unused_mode)]
        mode Spelling {
            Letter(&'s str) -> any;
        }
    }
}

#[test]
fn a_plain_token_that_was_peeked_at_is_the_next_only_in_its_place_and_mode() {
    let mut lexer = Plain::lexer("one two three");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Plain::Word("two"))));

    lexer.set_mode(Mode::<Plain>::Spelling);
    assert_eq!(lexer.peek(), Some(&Ok(Plain::Letter(" "))));

    lexer.set_mode(Mode::<Plain>::Main);
    lexer.bump(2);
    assert_eq!(lexer.peek(), Some(&Ok(Plain::Word("wo"))));

    lexer.shorten(1);
    assert_eq!(lexer.peek(), Some(&Ok(Plain::Word("ne"))));

    lexer.emit(Plain::Letter("!"));
    assert_eq!(lexer.peek(), Some(&Ok(Plain::Letter("!"))));

    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Plain::Word("ne"))));
}
