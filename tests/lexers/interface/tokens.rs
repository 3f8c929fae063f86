//! Payloads, kinds, columns, and lexers over bytes.

use std::net::Ipv4Addr;

use lexloom::{Kind, Lexable, Lexer, Mode};

use super::shown;

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'s> {
        let hex = r"[0-9a-fA-F]";

        skip r"\s+";
        skip "/*" until "*/";
        Select -> nocase "select";
        /// Doc comments and attributes reach the variant.
        Name(&'s str) -> letter (letter | digit)*;
        Int(u64) -> digit+;
        Int(u64) -> "0x" hex+ => |lex| u64::from_str_radix(&lex.slice()[2..], 16);
        Quote -> '"' => push Text;

        mode Text {
            Chars(&'s str) -> r#"[^"]+"#;
            Quote -> '"' => pop;
        }
    }
}

#[test]
fn tokens_carry_slices_and_values() {
    assert_eq!(
        shown(Token::lexer(r#"SeLeCt selects /* 1 */ 42 0xfF "a /* é""#)),
        r#"Select Name("selects") Int(42) Int(255) Quote Chars("a /* é") Quote"#
    );
}

#[test]
fn the_lexer_tells_its_span_slice_remainder_and_mode() {
    let mut lexer = Token::lexer("ab \"c");
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (0..0, "", "ab \"c")
    );

    lexer.nth(1);
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (3..4, "\"", "c")
    );
    assert_eq!(
        (lexer.source(), lexer.mode()),
        ("ab \"c", Mode::<Token>::Text)
    );

    assert_eq!(lexer.by_ref().count(), 1);
    assert_eq!((lexer.next(), lexer.span()), (None, 5..5));
}

#[test]
fn columns_hold_kinds_and_spans() {
    let columns = Token::lexer("a ? 0x1").columns();

    assert_eq!(
        columns.kinds,
        [Some(Kind::<Token>::Name), None, Some(Kind::<Token>::Int)]
    );
    assert_eq!(
        (columns.starts, columns.ends),
        (vec![0, 2, 4], vec![1, 3, 7])
    );
}

#[test]
fn a_lexer_can_go_to_another_thread() {
    fn shareable<T: Send + Sync>() {}
    shareable::<Lexer<'_, Token<'_>>>();

    let mut lexer = Token::lexer("a b c");
    lexer.next();
    assert_eq!(std::thread::spawn(|| lexer.count()).join().unwrap(), 2);
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Value {
        skip " ";
        Address(Ipv4Addr) -> digit+ ("." digit+){3};
        #[label = "a number"]
        Real(f32) -> digit+ "." digit+;
        Small(i8) -> "-"? digit+;
        Truth(bool) -> "true" | "false";
        Owned(String) -> letter{2,};
        Letter(char) -> letter;
        Plus -> "+";
    }
}

#[test]
fn payloads_come_from_any_from_str() {
    assert_eq!(
        shown(Value::lexer("10.0.0.1 2.5 -128 true ab c")),
        r#"Address(10.0.0.1) Real(2.5) Small(-128) Truth(true) Owned("ab") Letter('c')"#
    );
}

#[test]
fn a_failed_parse_is_an_error_with_the_span_and_the_cause() {
    assert_eq!(
        shown(Value::lexer("+ 128 +")),
        "Plus <bytes 2..5: not valid as Small: number too large to fit in target type> Plus"
    );
}

#[test]
fn kinds_are_in_order_and_have_names_and_labels() {
    let names: Vec<_> = Kind::<Token>::ALL.iter().map(|kind| kind.name()).collect();
    assert_eq!(names, ["Select", "Name", "Int", "Quote", "Chars"]);

    let kinds = [Value::Real(1.0), Value::Plus, Value::Small(1)].map(|value| value.kind());
    assert_eq!(
        kinds.map(|kind| kind.to_string()),
        ["a number", "`+`", "Small"]
    );
    assert_eq!(kinds.map(|kind| kind.name()), ["Real", "Plus", "Small"]);
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Packet<'s> {
        #[label = "Magic"]
        Magic -> b"\xFF\xD8\xFF";
        Data(&'s [u8]) -> b'\x01' any => |lex| {
            let length = usize::from(lex.slice()[1]);
            let data = lex.remainder().get(..length)?;
            lex.bump(length);
            Some(data)
        };
        Text(&'s str) -> "<" until ">";
        Count(u8) -> digit+;
    }
}

#[test]
fn a_lexer_over_bytes_takes_any_bytes() {
    assert_eq!(
        shown(Packet::lexer(b"\xFF\xD8\xFF\x01\x02\xC3\x00<\xC3\xA9>12")),
        r#"Magic Data([195, 0]) Text("<é>") Count(12)"#
    );
}

#[test]
fn a_lexer_over_bytes_asks_for_utf8_only_in_text_payloads() {
    for (input, expected) in [
        (&b"\xFE"[..], "<bytes 0..1: unexpected character>"),
        (b"\xFF", "<bytes 0..1: Magic starts here and does not end>"),
        (
            b"<\xFF>",
            "<bytes 0..3: not valid as Text: invalid utf-8 sequence of 1 bytes from index 1>",
        ),
    ] {
        assert_eq!(shown(Packet::lexer(input)), expected);
    }
}

/// The generated code names types and items that users may want as variants, or may have replaced.
mod crowded {
    #![allow(dead_code)]

    struct Option;
    struct Result;
    struct Tables;
    struct Default;
    type Lexer = ();

    lexloom::lexer! {
        #[derive(Debug, Clone, PartialEq)]
        pub(super) enum Word {
            At -> "a"; Error(u8) -> "1"; Kind -> "k"; Mode -> "m" => |_| true; Source -> "s";
            State -> "t"; None -> "n"; Some -> "o"; Ok -> "y"; Item -> "i"; Main -> "z";
        }
    }
}

#[test]
fn any_name_can_be_a_token() {
    assert_eq!(
        shown(crowded::Word::lexer("a1kmstnoyiz")),
        "At Error(1) Kind Mode Source State None Some Ok Item Main"
    );
}
