grammar!("grammars/rust.loom", "words.rs");

#[test]
fn a_dot_after_a_number() {
    assert_words("1. 1.5e-3f32 0xE", "Float Float Integer");
    assert_tokens("1..2", "Integer DotDot Integer", &["1", "..", "2"]);
    assert_tokens("1.max", "Integer Dot Identifier", &["1", ".", "max"]);
}

#[test]
fn lifetimes_and_characters() {
    assert_words(
        r"'a 'a' '\'' b'a' 'r#fn",
        "Lifetime Char Char Byte Lifetime",
    );
}

#[test]
fn keywords_and_identifiers() {
    assert_words(
        "fn r#fn _ _a été yield",
        "Fn Identifier Underscore Identifier Identifier Reserved",
    );
}

#[test]
fn a_raw_string_ends_at_its_own_hashes() {
    assert_words(r###"r"\" br##"a"#b"## #"###, "RawStr RawStr Pound");
    assert_words(&format!("r{}\"", "#".repeat(17)), "error");
}

#[test]
fn comments_nest() {
    assert_tokens(
        "/* /* */ a */ b /**/ c",
        "Identifier Identifier",
        &["b", "c"],
    );
    assert_tokens("/* /* */ a", "error", &[" a"]);
    assert_tokens("/**/ /** a", "error", &["/** a"]);
}

#[test]
fn doc_comments_are_tokens() {
    assert_tokens(
        "/// a\n//// b\n/*! c */ /*** d */",
        "DocComment DocComment",
        &["/// a", "/*! c */"],
    );
}
