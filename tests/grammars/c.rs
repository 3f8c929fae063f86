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

#[test]
fn a_lone_cr_ends_a_line() {
    assert_tokens(
        "// a\rint x;",
        "Int Identifier Semicolon",
        &["int", "x", ";"],
    );
    assert_tokens("// a\\\rb\rc", "Identifier", &["c"]);
    assert_tokens("'\r'", "error error", &["'", "'"]);
}

#[test]
fn lines_are_joined_inside_a_delimiter_or_an_escape() {
    assert_tokens(
        "/* a *\\\n/ x /* b */ y",
        "Identifier Identifier",
        &["x", "y"],
    );
    assert_tokens("/\\\n* a */ x /\\\r\n/ y", "Identifier", &["x"]);
    assert_words("\"a\\\\\nn\" '\\\\\n''", "StringLiteral CharacterConstant");
}

#[test]
fn a_header_name_can_follow_any_word_that_takes_one() {
    for lead in [
        "#include_next ",
        "#include /* c */ ",
        "#embed\\\n",
        "__has_include ( ",
    ] {
        let text = format!("{lead}<a.h>");
        let (token, span) = Token::lexer(&text).spanned().last().unwrap();

        assert_eq!((token, &text[span]), (Ok(Token::HeaderName), "<a.h>"));
    }

    assert_tokens(
        "include\n<a>",
        "Identifier Less Identifier Greater",
        &["include", "<", "a", ">"],
    );
}

#[test]
fn the_literals_of_c23() {
    assert_words(
        "1'000'000 0b1'0 0xF'Fwb 1'0.0'1e1'0 1'x u8'a'",
        "IntegerConstant IntegerConstant IntegerConstant FloatingConstant PreprocessingNumber \
         CharacterConstant",
    );
}
