//! `grammars/python.loom` against the `tokenize` module of CPython 3.14.

mod compare;
#[path = "../../grammars/python.rs"]
mod python;

use std::fs;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::Deserialize;

use compare::{Tokens, assert_none};

lexloom::lexer! { pub enum Token from "../grammars/python.loom"; }

/// The types of token in `tokenize`.
#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Class {
    Name,
    Number,
    String,
    #[serde(alias = "FSTRING_START", alias = "TSTRING_START")]
    FormatStart,
    #[serde(alias = "FSTRING_MIDDLE", alias = "TSTRING_MIDDLE")]
    FormatText,
    #[serde(alias = "FSTRING_END", alias = "TSTRING_END")]
    FormatEnd,
    Op,
    Newline,
    Indent,
    Dedent,
    EndMarker,
    ErrorToken,
}

/// A line of the output of tokens.py.
#[derive(Deserialize)]
struct File {
    name: String,
    text: String,
    tokens: Tokens<Class>,
}

#[test]
fn standard_library() {
    assert!(compare_files(&[]) > 500, "the library is missing");
}

#[test]
fn tricky_cases() {
    let cases = [
        "",
        "\n\n",
        "# only a comment",
        "a",
        "a  # no line break",
        "a\n# no line break",
        "if a:\n  b",
        "if a:\n  if b:\n    c\n\n  # comment\n# comment\nd\n",
        "if a:\r\n\tb\r\n\r\n\tc\r\nd\r\n",
        "if a:\n  b\n\x0Cc\n",
        "if a:\n  (b,\nc,  # comment\n\n      d)\n  e\n",
        "a = b + \\\n    c\nd\n",
        "1if a else 0x_fand 1_0.e+1_0j or 1..real or .5 or 0_0 or 00.1 or 09j\n",
        "from ...a import b; from .. import c; d[...]\n",
        "a **= b // c >> d @ e; (f := g) != h\n",
        r#"'' "" '''''' """a""b\"""" r'\'' Rb'a' bR"a" u'a' f'{a!r:>{b}}' Fr'''a'b''c'''"#,
        "'a\\\nb' '''a\n\n  b'''\n",
        r#"f'{d['k']}' f"{f"{a}"}" t'{a=}' f'{a:=5}' f'{(a:=5)}' f'{a!=b}' f'{a:}' f'{ {1:2}[1] }'"#,
        r#"f'a{{b}}c{{{d}}}' f'\{a}\\{b}' f'a\N{DASH}b' rf'\N{a}' f'{a:\N{DASH}^9}' f"{a:{b}{c}x}""#,
        "f\'\'\'a'{b}\'\'{{\n{c # d\n}\'\'\' f\"\"\"\"{a:\n}\"\"\" f'{\na\n}' f'a\\\nb'\n",
        "été = 変数\n",
        "e\u{301}te\u{301}1 = x\u{E0100}\n",
    ];

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let paths: Vec<_> = (0..cases.len())
        .map(|index| folder.join(format!("case-{index}.py")))
        .collect();

    for (path, case) in paths.iter().zip(cases) {
        fs::write(path, case).unwrap();
    }

    assert_eq!(compare_files(&paths), cases.len());
}

/// Checks the files that tokens.py picks for these arguments, and counts them.
fn compare_files(paths: &[PathBuf]) -> usize {
    // `-I` keeps the environment's Python settings out of it.
    let mut script = Command::new("python3.14")
        .args(["-I", "tokens.py"])
        .args(paths)
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3.14 is on the PATH");

    let output = BufReader::new(script.stdout.take().unwrap());
    let (mut files, mut bytes, mut count) = (0, 0, 0);
    let mut differences = Vec::new();

    for file in serde_json::Deserializer::from_reader(output).into_iter() {
        let File { name, text, tokens } = file.unwrap();

        differences.extend(compare::difference(&name, &text, &ours(&text), &tokens));
        files += 1;
        bytes += text.len();
        count += tokens.len();
    }

    println!("compared {files} files of Python: {bytes} bytes, {count} tokens");
    assert!(script.wait().unwrap().success());
    assert_none(&differences);

    files
}

fn ours(text: &str) -> Tokens<Class> {
    let tokens = Token::lexer(text).spanned().map(|(token, span)| {
        let class = match token {
            Ok(Token::Name) => Class::Name,
            Ok(Token::Integer | Token::Float | Token::Imaginary) => Class::Number,
            Ok(Token::String | Token::Bytes) => Class::String,
            Ok(Token::FormatString) => Class::FormatStart,
            Ok(Token::FormatText) => Class::FormatText,
            Ok(Token::FormatEnd) => Class::FormatEnd,
            Ok(Token::Newline) => Class::Newline,
            Ok(Token::Indent) => Class::Indent,
            Ok(Token::Dedent) => Class::Dedent,
            Ok(Token::EndMarker) => Class::EndMarker,
            Ok(_) if text[span.clone()].starts_with(char::is_alphabetic) => Class::Name,
            Ok(_) => Class::Op,
            Err(_) => Class::ErrorToken,
        };

        (class, span)
    });

    tokens.collect()
}
