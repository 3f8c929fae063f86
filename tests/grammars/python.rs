#[path = "../../grammars/python.rs"]
#[expect(
    clippy::module_inception,
    reason = "python.loom calls its callbacks by this name"
)]
#[expect(unreachable_pub, reason = "its types must suit a public `Token` too")]
mod python;

grammar!("grammars/python.loom", "collatz.py");

#[test]
fn blocks_open_and_close() {
    assert_tokens(
        "a\n b\n\n  # note\n   c\nd\n",
        "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline EndMarker",
        &[
            "a", "\n", " ", "b", "\n", "   ", "c", "\n", "", "", "d", "\n", "",
        ],
    );
}

#[test]
fn the_end_closes_the_line_and_its_blocks() {
    assert_tokens(
        "a\r\n\tb # note",
        "Name Newline Indent Name Newline Dedent EndMarker",
        &["a", "\r\n", "\t", "b", "", "", ""],
    );
}

#[test]
fn nothing_comes_before_the_first_statement() {
    assert_tokens(
        "\u{FEFF}# note\n\na\n",
        "Name Newline EndMarker",
        &["a", "\n", ""],
    );
    assert_tokens("", "EndMarker", &[""]);
}

#[test]
fn lines_go_on_in_brackets_and_after_a_backslash() {
    assert_tokens(
        "(\n  ) \\\n a\n",
        "OpenParen CloseParen Name Newline EndMarker",
        &["(", ")", "a", "\n", ""],
    );
}

#[test]
fn a_dedent_must_return_to_an_outer_block() {
    let errors: Vec<_> = Token::lexer("a\n    b\n  c\n")
        .filter_map(Result::err)
        .collect();

    assert_eq!(errors, [python::Error::InconsistentDedent(8..10)]);
}

#[test]
fn literals() {
    assert_words("0x_f 1_0.e1 2j", "Integer Float Imaginary");
    assert_words(r#"r'\'' Rb"a""#, "String Bytes");
}

#[test]
fn a_field_of_an_f_string_is_code() {
    assert_tokens(
        "f'a{{{d['k']!r:>{w}}'",
        "FormatString FormatText OpenBrace Name OpenBracket String CloseBracket Bang Name Colon \
         FormatText OpenBrace Name CloseBrace FormatText CloseBrace FormatEnd Newline EndMarker",
        &[
            "f'", "a{", "{", "d", "[", "'k'", "]", "!", "r", ":", ">", "{", "w", "}", "", "}", "'",
            "", "",
        ],
    );
}

#[test]
fn an_f_string_that_does_not_end_is_an_error() {
    assert_tokens(
        "f'a\nb",
        "FormatString FormatText error Newline Name Newline EndMarker",
        &["f'", "a", "", "\n", "b", "", ""],
    );
    assert_tokens(
        "f'{a",
        "FormatString OpenBrace Name error Newline EndMarker",
        &["f'", "{", "a", "", "", ""],
    );
}
