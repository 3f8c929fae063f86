//! The classes follow the version of Unicode that the manual states.
//!
//! This does not compile with an older `regex-syntax`, so it checks that crate's minimum too.

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Token {
        Letter -> r"\p{L}" & r"\p{Age=16.0}";
    }
}

#[test]
fn a_letter_that_is_new_in_unicode_16_is_a_letter() {
    let garay_capital_a = "\u{10D50}";

    assert_eq!(
        Token::lexer(garay_capital_a).next(),
        Some(Ok(Token::Letter))
    );
}

#[test]
fn no_later_version_is_known() {
    let compiled = lexloom_compiler::compile(r#"New -> r"\p{Age=17.0}";"#);

    assert!(
        compiled.is_err(),
        "state the new version in docs/platforms.md and the changelog"
    );
}
