//! Rules that end in `=> error "…"`.

use lexloom::{ErrorKind, Lexer};

use crate::model::run::Compiled;

/// Each item of `input`, as a token's name or an error's text.
fn describe(rules: &str, input: &str) -> Vec<String> {
    let compiled = Compiled::new(rules);
    let items = compiled.agreed_items(input.as_bytes()).into_iter();

    items
        .map(|(item, _)| match item {
            Ok(token) => compiled.lexer.name(token).to_owned(),
            Err(error) => error.to_string(),
        })
        .collect()
}

#[test]
fn each_rule_has_its_own_message_on_every_engine() {
    let rules = r#"
        Number -> digit+
        skip " "
        skip digit+ letter+ => error "a letter in a number"
        skip "\t"+ / digit => error 'a tab, “here”'
    "#;
    let items = describe(rules, &"12 3ab\t\t4 ".repeat(5000));

    assert_eq!(items.len(), 20_000);
    assert_eq!(
        items[19_996..],
        [
            "Number",
            "bytes 49993..49996: a letter in a number",
            "bytes 49996..49998: a tab, “here”",
            "Number"
        ]
    );
}

#[test]
fn the_mode_changes_too() {
    let rules = r#"
        Open -> "<" => push Tag
        Word -> letter+
        mode Tag { Name -> letter+  skip "\n" | eof => error "no `>`" => pop }
    "#;

    assert_eq!(
        describe(rules, "<a\nb<"),
        [
            "Open",
            "Name",
            "bytes 2..3: no `>`",
            "Word",
            "Open",
            "bytes 5..5: no `>`"
        ]
    );
}

#[test]
fn an_error_rule_is_not_named_as_under_way() {
    let rules = r#"skip "'" letter* eof => error "no end"  Text -> "'" letter* "'""#;

    assert_eq!(
        describe(rules, "'\n")[0],
        "bytes 0..1: Text starts here and does not end"
    );
}

#[test]
fn the_macro_gives_an_error_unless_there_is_no_string() {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            skip "!"+ => error r"no \shouting";
            Length(usize) -> letter+ => error;
        }
    }

    fn error(lex: &mut Lexer<'_, Token>) -> usize {
        lex.slice().len()
    }

    let mut lex = Token::lexer("!!abc");
    let found = lex.next().unwrap().unwrap_err();

    assert_eq!((found.kind(), found.label()), (ErrorKind::Declared, None));
    assert_eq!(found.to_string(), r"bytes 0..2: no \shouting");
    assert_eq!(lex.next(), Some(Ok(Token::Length(3))));
}

#[test]
fn the_error_variant_stands_in() {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            skip "!"+ => error "no shouting";
            #[error] Invalid(&'s str);
        }
    }

    let tokens: Result<Vec<_>, _> = Token::lexer("!!?").collect();
    assert_eq!(tokens.unwrap(), [Token::Invalid("!!"), Token::Invalid("?")]);
}
