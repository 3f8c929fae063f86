grammar!("grammars/json.loom", "planet.json");

#[test]
fn values() {
    assert_words(
        r#"[ -0.5E+2 , "é\"\u00e9" , null ]"#,
        "OpenBracket Number Comma String Comma Null CloseBracket",
    );
}

#[test]
fn numbers_are_strict() {
    assert_tokens(
        "01 2. +",
        "Number Number Number error error",
        &["0", "1", "2", ".", "+"],
    );
}

#[test]
fn strings_are_strict() {
    assert_tokens("\"\t\"", "error error", &["\"", "\""]);
    assert_tokens(
        r#""\1""#,
        "error error Number error",
        &["\"", "\\", "1", "\""],
    );
}
