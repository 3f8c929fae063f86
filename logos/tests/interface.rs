//! The traits and types of the library, as a crate written for logos uses them.

#![deny(warnings)]

extern crate lexloom_logos as logos;

use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use logos::source::Chunk;
use logos::{Lexer, Logos, Source, Span, SpannedIter};

#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(extras = u8, skip " +")]
enum Token<'s> {
    #[regex(r"\p{L}+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[token("+")]
    Plus,
    #[token("...")]
    Dots,
    #[token("{")]
    Open,
}

#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(extras = u32)]
enum Inner {
    #[regex("[^}]+")]
    Text,
    #[token("}")]
    Close,
}

fn spans<'s, T: Logos<'s>>(lexer: Lexer<'s, T>) -> Vec<(bool, Span)> {
    let items = lexer.spanned();

    items.map(|(item, span)| (item.is_ok(), span)).collect()
}

#[test]
fn a_lexer_shows_its_place() {
    let mut lex = Token::lexer_with_extras("größe + ", 7);
    assert_eq!((lex.span(), lex.slice()), (0..0, ""));

    assert_eq!(lex.next(), Some(Ok(Token::Word("größe"))));
    assert_eq!((lex.span(), lex.remainder(), lex.extras), (0..7, " + ", 8));

    assert_eq!((lex.next(), lex.next()), (Some(Ok(Token::Plus)), None));
    assert_eq!((lex.span(), lex.source()), (10..10, "größe + "));
    assert_eq!(lex.next(), None);
    assert_eq!(
        format!("{lex:?}"),
        r#"Lexer { source: "größe + ", extras: 8, .. }"#
    );
}

#[test]
fn an_error_covers_the_attempt_and_whole_characters() {
    assert_eq!(spans(Token::lexer("..+")), [(false, 0..2), (true, 2..3)]);
    assert_eq!(spans(Token::lexer("€..")), [(false, 0..3), (false, 3..5)]);
}

#[test]
fn bump_lengthens_the_token_and_refuses_a_bad_end() {
    let mut lex = Token::lexer("+é+");
    lex.next();

    for length in [1, 4, usize::MAX] {
        let mut lex = lex.clone();
        assert!(catch_unwind(move || lex.bump(length)).is_err());
    }

    lex.bump(2);
    assert_eq!((lex.slice(), lex.next()), ("+é", Some(Ok(Token::Plus))));
}

#[test]
fn a_clone_goes_on_by_itself() {
    let text = "a + b ".repeat(10_000);
    let mut lex = Lexer::<Token>::new(&text).spanned();

    for index in 0..100 {
        let ahead = lex.clone().next();
        assert_eq!(lex.next(), ahead, "{index}");
    }

    lex.extras = 0;
    assert_eq!(lex.slice(), "a");
}

#[test]
fn morphing_keeps_the_span_and_carries_the_extras() {
    let mut lex = Token::lexer("a {b c} +");
    assert_eq!(lex.nth(1), Some(Ok(Token::Open)));

    assert_eq!(lex.clone().morph_with_extras::<Inner>(9).extras, 9);
    assert_eq!(lex.clone().morph_default_extras::<Inner>().extras, 0);

    let mut inner = lex.morph::<Inner>();
    assert_eq!((inner.span(), inner.extras), (2..3, 1));
    assert_eq!(
        (inner.next(), inner.slice()),
        (Some(Ok(Inner::Text)), "b c")
    );
    assert_eq!(inner.next(), Some(Ok(Inner::Close)));

    let mut lex = inner.morph_map_extras::<Token, _>(|count| count as u8 + 1);
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::Plus)), 2));
}

#[test]
fn morphing_deep_in_a_long_input_forgets_what_was_scanned_ahead() {
    let text = "+ ".repeat(50_000) + "{+ +}";
    let mut lex = Token::lexer(&text);
    assert_eq!(lex.nth(50_000), Some(Ok(Token::Open)));

    let rest: Vec<_> = lex.morph::<Inner>().collect();
    assert_eq!(rest, [Ok(Inner::Text), Ok(Inner::Close)]);
}

#[test]
fn a_partial_lexer_stops_before_what_more_input_could_change() {
    for (text, tokens, stop) in [("a b", 1, 2), ("a +", 2, 3), ("+ ", 1, 1), ("a ..", 1, 2)] {
        let mut lex = Lexer::<Token>::partial_with_extras(text, 0);

        assert_eq!(lex.by_ref().count(), tokens, "{text}");
        assert_eq!(lex.span(), stop..stop, "{text}");
    }

    let mut inner = Lexer::<Token>::new_partial("text").morph::<Inner>();
    assert_eq!(inner.next(), None);
}

#[test]
fn a_lexer_can_be_sent_and_shared() {
    fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

    check::<Lexer<'static, Token<'static>>>();
    check::<SpannedIter<'static, Inner>>();
}

#[test]
fn sources_are_read_and_cut() {
    assert_eq!("aé".read::<u8>(0), Some(b'a'));
    assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
    assert_eq!(b"abc"[..].read::<&[u8; 2]>(2), None);
    assert_eq!("abc".read::<u8>(usize::MAX), None);

    let owned = String::from("aé");
    assert_eq!((owned.slice(1..3), owned.slice(1..2)), (Some("é"), None));
    assert_eq!((owned.find_boundary(2), owned.is_boundary(4)), (3, false));
}

/// A source of the kind that logos took before 0.16.
struct Borrowed<'s>(&'s str);

impl Source for Borrowed<'_> {
    type Slice<'a>
        = &'a str
    where
        Self: 'a;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.0.read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.0.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        &self.0[range]
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.0.is_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        self.0.find_boundary(index)
    }
}

#[test]
fn a_source_of_the_users_decides_where_errors_end() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Borrowed<'s>, skip " ")]
    enum Custom<'a> {
        #[regex("é+")]
        Accents(&'a str),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Vec<u8>)]
    enum Owned {
        #[token(b"\xFF")]
        High,
    }

    let items: Vec<_> = Custom::lexer(&Borrowed("éé €")).spanned().collect();
    assert_eq!(items, [(Ok(Custom::Accents("éé")), 0..4), (Err(()), 5..8)]);
    assert_eq!(
        spans(Owned::lexer(&vec![0xFF, 0xC3])),
        [(true, 0..1), (false, 1..2)]
    );
}

#[test]
fn a_lexer_of_mostly_single_characters_keeps_its_place_in_a_long_input() {
    #[derive(Logos, Debug, Clone, PartialEq)]
    #[logos(skip "\n")]
    enum Inside {
        #[regex(r"\\.")]
        Escape,
        #[regex("[0-9]+")]
        Number,
        #[regex(r"[^\\\n0-9]")]
        Other,
    }

    let line = [
        (Inside::Other, "a"),
        (Inside::Escape, r"\b"),
        (Inside::Other, "é"),
        (Inside::Number, "42"),
        (Inside::Other, " "),
    ];
    let text = "a\\bé42 \n".repeat(20_000);
    let mut lex = Inside::lexer(&text);

    for (index, (token, slice)) in line.iter().cycle().take(100_000).enumerate() {
        let item = if index % 7 == 0 {
            Inside::lex(&mut lex)
        } else {
            lex.next()
        };

        assert_eq!((item, lex.slice()), (Some(Ok(token.clone())), *slice));
    }
    assert_eq!(lex.next(), None);
}
