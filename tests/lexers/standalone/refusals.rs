//! What a standalone lexer cannot carry is refused by name.

use lexloom_compiler::standalone::Callbacks;

use super::program::generate;

#[track_caller]
fn assert_refused(rules: &str, callbacks: Callbacks, cause: &str) {
    let errors = generate(rules, callbacks).unwrap_err().to_string();

    assert!(errors.contains(cause), "{errors}");
}

#[test]
fn callbacks_need_a_choice() {
    assert_refused(
        "A -> 'a' => crate::f;",
        Callbacks::Refuse,
        "the callback `crate::f`",
    );
}

#[test]
fn code_that_needs_lexloom_is_refused() {
    for rules in [
        "type Error = lexloom::Error; A -> 'a';",
        "A(Box<::lexloom::Skip>) -> 'a';",
    ] {
        assert_refused(rules, Callbacks::Call, "needs the lexloom crate");
    }
}

#[test]
fn names_that_the_file_would_hide_are_refused() {
    assert_refused(
        "type Error = Error; A -> 'a';",
        Callbacks::Call,
        "`crate::Error`",
    );
    assert_refused(
        "A(Vec<Kind>) -> 'a' => f;",
        Callbacks::Call,
        "`crate::Kind`",
    );
    assert_refused(
        "A -> 'a' => driver::f;",
        Callbacks::Call,
        "`crate::driver::f`",
    );

    assert!(generate("A(crate :: Kind) -> 'a';", Callbacks::Call).is_ok());
}

#[test]
fn attributes_for_derives_are_refused() {
    let rules = r#"#[serde(rename = "a")] A -> 'a';"#;

    assert_refused(
        rules,
        Callbacks::Call,
        r#"the attribute `#[serde(rename = "a")]`"#,
    );
}

#[test]
fn omitting_callbacks_leaves_the_rules_without_them() {
    let with = "type State = S; type Error = E; A(&str) -> 'a' => f; B(u8) -> digit;";
    let without = "# The same.\nA -> 'a'\nB(u8) -> digit";

    assert_eq!(
        generate(with, Callbacks::Omit).unwrap(),
        generate(without, Callbacks::Refuse).unwrap()
    );
}
