//! Compares documents under edits with lexing the edited text from the start.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;

use lexloom::{Change, Document, EditError, Engine, Generated, Lexable, Lexer, Streamable};

use crate::model::run::Compiled;
use crate::model::{Dice, Operators, Rules, for_each_seed, long_input, short_input};
use crate::python_lexer::Token;

type Entry<K> = (Option<K>, Range<usize>);

fn kinds<'s, T: Lexable<'s>>(lexer: Lexer<'s, T>) -> Vec<Entry<T::Kind>> {
    let items = lexer.with_engine(Engine::Plain).spanned();

    items
        .map(|(item, span)| (item.ok().map(|token| token.kind()), span))
        .collect()
}

/// Mostly short, and often at an end of the text.
fn random_range(dice: &mut Dice, length: usize) -> Range<usize> {
    let anywhere = dice.within(0..=length);
    let start = dice.pick(&[0, length, anywhere, anywhere, anywhere, anywhere]);
    let longest = dice.pick(&[0, 0, 1, 1, 5, 5, 40, length]);

    start..length.min(start + dice.within(0..=longest))
}

/// Checks that `change` leaves out only tokens that stayed or moved, and takes in no others.
#[track_caller]
fn assert_change<K: PartialEq + Debug>(
    change: &Change,
    [old, new]: [&[Entry<K>]; 2],
    edited: &Range<usize>,
    length: usize,
) {
    let Change {
        removed, inserted, ..
    } = change;
    assert_eq!(removed.start, inserted.start);
    assert_eq!(old.len() - removed.end, new.len() - inserted.end);

    let stayed = |old: &Entry<K>, new: &Entry<K>| old == new && old.1.end <= edited.start;
    let moved = |old: &Entry<K>, new: &Entry<K>| {
        let shift = |offset| offset + length - edited.len();

        old.1.start >= edited.end
            && old.0 == new.0
            && (shift(old.1.start)..shift(old.1.end)) == new.1
    };

    let mut before = old.iter().zip(new).take(removed.start);
    let mut after = old[removed.end..].iter().zip(&new[inserted.end..]);
    assert!(before.all(|(old, new)| stayed(old, new)));
    assert!(after.all(|(old, new)| moved(old, new)));

    if !removed.is_empty() && !inserted.is_empty() {
        assert!(!stayed(&old[removed.start], &new[inserted.start]));
        assert!(!moved(&old[removed.end - 1], &new[inserted.end - 1]));
    }
}

#[test]
fn a_document_has_the_tokens_of_a_plain_run_after_every_edit() {
    for_each_seed(150, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);
        let plain = |text: &[u8]| kinds(compiled.lexer.lexer_bytes(text));

        let mut text = match dice.one_in(8) {
            true => long_input(dice, &rules, 1_500),
            false => short_input(dice, &rules),
        };
        let mut document = compiled.lexer.document_bytes(&text);
        let mut old = plain(&text);
        document.set_chunk_size(dice.pick(&[1, 1, 2, 5, 20]));

        for _ in 0..20 {
            let range = random_range(dice, text.len());
            let mut typed = short_input(dice, &rules);
            typed.truncate(dice.pick(&[0, 1, 1, 4, 100]));

            let change = document.edit(range.clone(), &typed).unwrap();
            text.splice(range.clone(), typed.iter().copied());

            let new = plain(&text);
            compiled.assert_same(&range, &text, &Vec::from_iter(document.tokens()), &new);
            assert_eq!(document.text(), text);
            assert_change(&change, [&old, &new], &range, typed.len());

            old = new;
        }
    });
}

#[test]
fn tokens_text_and_lines_can_be_looked_up() {
    for_each_seed(40, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);
        let text = short_input(dice, &rules);

        let mut document = compiled.lexer.document_bytes(b"");
        document.set_chunk_size(dice.pick(&[1, 3, 20]));
        document.edit(0..0, &text).unwrap();

        let mut lexer = compiled.lexer.lexer_bytes(&text);
        let tokens = kinds(lexer.clone());
        assert_eq!(document.token_count(), tokens.len());

        for at in 0..text.len() + 3 {
            let ended = tokens.iter().filter(|(_, span)| span.end <= at);
            let range = at / 2..at;

            assert_eq!(document.token(at).as_ref(), tokens.get(at));
            assert_eq!(document.index_at(at), ended.count());
            assert_eq!(document.slice(range.clone()).as_deref(), text.get(range));
            assert_eq!(document.location_of(at), lexer.location_of(at));
        }
    });
}

lexloom::lexer! {
    enum Code {
        skip r"\s+";
        skip "/*" until "*/";
        Name -> r"\p{L}+" => counted;
        Mark -> r"[;/*]";
        Open -> "(" => push Main;
        Close -> ")" => pop;
    }
}

thread_local! {
    static NAMES_LEXED: Cell<usize> = const { Cell::new(0) };
}

fn counted(_: &mut Lexer<'_, Code>) {
    NAMES_LEXED.set(NAMES_LEXED.get() + 1);
}

#[test]
fn an_edit_lexes_only_what_is_near_it() {
    let line = "(one two) /* three */ four;\n";
    let mut document = Document::<Code>::new(&line.repeat(5_000));

    for lines_before in [4_999, 2_500, 1] {
        let offset = lines_before * line.len() + "(on".len();
        NAMES_LEXED.set(0);

        let change = document.edit(offset..offset, " ").unwrap();
        let index = lines_before * 6 + 1;

        assert_eq!(change.removed, index..index + 1);
        assert_eq!(change.inserted, index..index + 2);
        assert!(NAMES_LEXED.get() < 200);
    }
}

#[test]
fn a_comment_opened_at_the_top_reaches_an_end_that_is_typed_later() {
    let text = "name;\n".repeat(2_000);
    let mut document = Document::<Code>::new(&text);

    assert_eq!(document.edit(0..0, "/*").unwrap().inserted, 0..2);

    let change = document.edit(9_002..9_002, "*/").unwrap();
    assert_eq!((change.removed, change.inserted), (0..3_002, 0..0));
    assert_eq!(document.token(0).unwrap().1, 9_004..9_008);

    document.edit(0..1, "").unwrap();
    assert!(document.tokens().eq(kinds(Code::lexer(&document.text()))));
}

#[test]
fn deep_nesting_is_ordinary() {
    let mut document = Document::<Code>::new(&"(".repeat(300_000));

    let change = document.edit(0..1, ")").unwrap();
    assert_eq!((change.removed, change.inserted), (0..1, 0..1));
    assert_eq!(document.token(0), Some((None, 0..1)));
}

#[test]
fn a_bad_edit_is_refused_and_changes_nothing() {
    let mut document = Document::<Code>::new("größe;");
    let tokens = Vec::from_iter(document.tokens());

    let refusals = [
        ((2, 1), EditError::Backwards { start: 2, end: 1 }),
        ((8, 9), EditError::OutsideText { end: 9, length: 8 }),
        ((3, 4), EditError::InsideCharacter { offset: 3 }),
        ((4, 5), EditError::InsideCharacter { offset: 5 }),
    ];

    for ((start, end), error) in refusals {
        assert_eq!(document.edit(start..end, "x"), Err(error));
        assert_eq!(document.slice(start..end), None);
    }
    assert_eq!(document.text(), "größe;");
    assert!(document.tokens().eq(tokens));
}

#[test]
fn lines_and_utf16_columns_lead_to_offsets() {
    let document = Document::<Code>::new("a𝄞b\r\n\né");
    let in_line = |line| [1, 2, 3, 4, 5, 99].map(|column| document.offset_of(line, column));

    assert_eq!(in_line(1), [0, 1, 1, 5, 6, 6].map(Some));
    assert_eq!(in_line(2), [Some(8); 6]);
    assert_eq!(in_line(3), [9, 11, 11, 11, 11, 11].map(Some));
    assert_eq!([in_line(0), in_line(4)], [[None; 6]; 2]);
}

/// Edits a text made of `words` at random, and each time compares with lexing it from the start.
fn assert_exact_under_edits<T>(words: &[&str])
where
    T: Streamable<Source = str, State: Clone + Default + PartialEq> + Generated,
    for<'s> T::At<'s>: Generated,
{
    for_each_seed(60, |dice| {
        let mut document = Document::<T>::new("");
        document.set_chunk_size(dice.pick(&[1, 3, 10]));

        for _ in 0..30 {
            let range = random_range(dice, document.text_len());
            let most = dice.pick(&[1, 1, 30]);
            let typed = dice.several(0..=most, |dice| dice.pick(words)).concat();
            document.edit(range, &typed).unwrap();

            let text = document.text();
            let expected = kinds(Lexer::<T::At<'_>>::new(&text));
            assert_eq!(Vec::from_iter(document.tokens()), expected, "{text:?}");
        }
    });
}

#[test]
fn callbacks_with_state_stay_exact() {
    assert_exact_under_edits::<Token>(&[
        "if", "x", ":", " ", "\n", "\n", "\n  ", "\n    ", "(", ")", "#", "'''", "\\",
    ]);
}

lexloom::lexer! {
    enum Curious {
        type State = bool;

        skip r"\s+";
        Word -> letter+;
        Raw -> "<" => |lex| lex.remainder().find('>').map(|length| lex.bump(length + 1));
        First -> "^" => |lex| lex.location().column == 1;
        Even -> "%" => |lex| lex.source().len() % 2 == 0;
        Before -> "?" => |lex| matches!(lex.peek(), Some(Ok(Curious::Word)));
        Open -> "[" => |lex| *lex.state_mut() = true;
        Close -> "]" => emit_all_before;
    }
}

fn emit_all_before(lex: &mut Lexer<'_, Curious>) {
    if std::mem::take(lex.state_mut()) {
        lex.emit_at(Curious::Word, 0..lex.span().start);
    }
}

#[test]
fn callbacks_that_look_beyond_their_lexeme_stay_exact() {
    for marks in [["<", ">"], ["^", "^"], ["%", "%"], ["?", "?"], ["[", "]"]] {
        assert_exact_under_edits::<Curious>(&[&marks[..], &["a", "bc", " ", "\n"]].concat());
    }
}

#[test]
fn a_clone_is_edited_apart_from_its_original() {
    let text = "one two ".repeat(1_000);
    let original = Document::<Curious>::new(&text);

    let mut clone = original.clone();
    clone.edit(4_000..4_004, "").unwrap();

    assert!(original.tokens().eq(kinds(Curious::lexer(&text))));
    assert!(clone.tokens().eq(kinds(Curious::lexer(&clone.text()))));
    assert_eq!(clone.token_count(), 1_999);
}
