grammar!("grammars/c.loom", "primes.c");

#[test]
fn keywords_and_identifiers() {
    assert_words(
        r"int integer _Bool include caf\u00e9 café",
        "Int Identifier Bool Identifier Identifier Identifier",
    );
}

#[test]
fn numbers() {
    assert_words("0 017 0xFFull 1LLu", &["IntegerConstant"; 4].join(" "));
    assert_words("1. .5f 1e-3L 0x1.8p+2", &["FloatingConstant"; 4].join(" "));
    assert_words("08 1.2.3 0xE+1 1lL", &["PreprocessingNumber"; 4].join(" "));
}

#[test]
fn characters_and_strings() {
    assert_words(
        r#"'\'' L'ab' u8"\"" "/*""#,
        "CharacterConstant CharacterConstant StringLiteral StringLiteral",
    );
    assert_tokens("\"a\n", "error Identifier", &["\"", "a"]);
}

#[test]
fn a_backslash_joins_lines() {
    assert_tokens(
        "// a\\\nb\nc \\\n\"d\\\r\ne\"",
        "Identifier StringLiteral",
        &["c", "\"d\\\r\ne\""],
    );
}

#[test]
fn punctuators_are_as_long_as_can_be() {
    assert_tokens(
        "+++..<<=%:%:<:",
        "PlusPlus Plus Dot Dot ShiftLeftEq HashHash OpenBracket",
        &["++", "+", ".", ".", "<<=", "%:%:", "<:"],
    );
}

#[test]
fn a_header_name_needs_an_include() {
    assert_tokens(
        "#include <sys/types.h>",
        "Hash Identifier HeaderName",
        &["#", "include", "<sys/types.h>"],
    );
    assert_tokens(
        "a<b>",
        "Identifier Less Identifier Greater",
        &["a", "<", "b", ">"],
    );
    assert_tokens(
        "include < 2",
        "Identifier Less IntegerConstant",
        &["include", "<", "2"],
    );
}

#[test]
fn a_comment_must_be_closed() {
    assert_tokens("/**/ /*/ a", "error", &["/*/ a"]);
}
