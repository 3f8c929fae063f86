//! One file of rules, by every way in.

use crate::{generated, SETTINGS};

mod built {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

mod textbook {
    include!(concat!(env!("OUT_DIR"), "/textbook.rs"));
}

lexloom::lexer! { enum Setting from "files/settings.loom"; }
lexloom::lexer! { enum Chunk from "files/bytes.loom"; }

const TOKENS: &str = r#"Section("[größe]") Key("width") Equals Number(1) Dots Number(80) Key("ratio") Equals Real(1.5) Key("wrap") Equals Switch Key("title") Equals Quote Characters("a") Escape Characters("b") Quote error Stop End"#;

fn listed<T: std::fmt::Debug, E>(items: impl Iterator<Item = Result<T, E>>) -> String {
    let words = items.map(|item| item.map_or("error".to_owned(), |token| format!("{token:?}")));

    Vec::from_iter(words).join(" ")
}

#[test]
fn from_the_macro() {
    assert_eq!(listed(Setting::lexer(SETTINGS)), TOKENS);
    assert_eq!(
        listed(Chunk::lexer(b"\x89PNGab\xFF")),
        r#"Magic Name("ab") High([255])"#
    );
}

#[test]
fn from_a_build_script() {
    assert_eq!(listed(built::Setting::lexer(SETTINGS)), TOKENS);
    assert_eq!(
        listed(textbook::Token::lexer("x1 3.1E-2 4")),
        "Identifier UnsignedReal UnsignedInt"
    );
}

#[test]
fn from_a_standalone_file() {
    let spans = generated::Token::lexer(SETTINGS)
        .spanned()
        .map(|(_, span)| span);

    assert_eq!(listed(generated::Token::lexer(SETTINGS)), TOKENS);
    assert!(spans.eq(Setting::lexer(SETTINGS).spanned().map(|(_, span)| span)));
}
