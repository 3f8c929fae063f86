grammar!("grammars/sql.loom", "orders.sql");

#[test]
fn keywords_are_in_any_case() {
    assert_words(
        "select SELECT SeLeCt selects ſelect",
        "Select Select Select Identifier Identifier",
    );
}

#[test]
fn quotes_are_doubled() {
    assert_words(
        r#"'it''s' '\' E'\'' $$it's$$ x'ff' "a""b""#,
        "String String String String BitString QuotedIdentifier",
    );
}

#[test]
fn numbers_and_parameters() {
    assert_words(
        "1 1. .5e3 ? $1 :name",
        "Integer Decimal Decimal Parameter Parameter Parameter",
    );
    assert_tokens(
        "a::b",
        "Identifier ColonColon Identifier",
        &["a", "::", "b"],
    );
}

#[test]
fn comments_are_skipped() {
    assert_tokens("1--2\n-/* ' */3", "Integer Minus Integer", &["1", "-", "3"]);
}

#[test]
fn an_open_comment_is_one_error() {
    assert_words("/*'a'*", "error");
}

#[test]
fn a_dollar_quote_with_a_tag_is_not_taken_for_a_parameter() {
    assert_tokens(
        "$f$a; $b $f$",
        "error Identifier Semicolon Parameter error",
        &["$f$", "a", ";", "$b", "$f$"],
    );
}
