//! What a message suggests compiles, and means what was asked.

use lexloom_compiler::grammar::ModeId;
use lexloom_compiler::workbench::{Steps, trace_lexer};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::{analyzed, try_analyze};

/// The first form in backticks that the help for `pattern` says to write.
#[track_caller]
fn suggestion(pattern: &str) -> String {
    let outcome = try_analyze(&format!("A -> {pattern};"));
    let messages = outcome
        .map_or_else(|errors| errors, |sound| sound.warnings)
        .to_string();

    let help = messages.split_once("= help:").expect(pattern).1;
    let start = ["write `", "as in `"]
        .into_iter()
        .filter_map(|lead| Some(help.find(lead)? + lead.len()));
    help[start.min().unwrap()..]
        .split('`')
        .next()
        .unwrap()
        .to_owned()
}

/// Every text of `characters` up to a length of five.
fn texts(characters: &str) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(
            texts
                .iter()
                .flat_map(|text| characters.chars().map(move |c| format!("{text}{c}")))
                .collect(),
        )
    };

    std::iter::successors(Some(vec![String::new()]), longer)
        .take(6)
        .flatten()
        .collect()
}

/// Checks that the form suggested for `pattern` takes what the first group of `regex` does.
#[track_caller]
fn assert_advice_means(pattern: &str, regex: &str, characters: &str) {
    let form = suggestion(pattern);
    let analysis = analyzed(&format!("A -> {form};"));
    assert!(
        analysis.warnings.is_empty(),
        "{form}: {}",
        analysis.warnings
    );

    let oracle = PikeVM::new(regex).unwrap();
    let (mut cache, mut groups) = (oracle.create_cache(), oracle.create_captures());

    for text in texts(characters) {
        oracle.search(
            &mut cache,
            &Input::new(&text).anchored(Anchored::Yes),
            &mut groups,
        );
        let expected = groups
            .get_group(1)
            .map(|span| span.end)
            .filter(|&end| end > 0);

        let lexemes = trace_lexer(&analysis, ModeId::new(0), &text, &mut Steps::off()).unwrap();
        let taken = lexemes
            .first()
            .filter(|first| first.rule.is_some())
            .map(|first| first.span.end);
        assert_eq!(taken, expected, "{form}, for {pattern}, on {text:?}");
    }
}

#[test]
fn the_form_for_a_lazy_repetition_stops_where_the_regex_does() {
    for regex in [
        r"<.*?>>",
        r"(?s)<.*?>>",
        r"(?i)<.+?a",
        r"<[\s\S]*?>",
        r"[a<]+?a>",
        r".*?\n>",
    ] {
        assert_advice_means(&format!("r\"{regex}\""), &format!("({regex})"), "<>aA\n");
    }

    let cases = [
        ("", "[a-z]+?", ";"),
        ("", ".+?", ";"),
        ("", "a.*?", "[;b]"),
        ("", "[a;]*?", ";"),
        ("(?i)", "b.+?", "a"),
    ];
    for (flags, head, next) in cases {
        let pattern = format!("r\"{flags}{head}(?={next})\"");
        assert_advice_means(&pattern, &format!("{flags}({head}){next}"), "aAb;\n");
    }
}

#[test]
fn the_form_for_an_anchor_holds_where_the_anchor_does() {
    assert_advice_means(r#"r"(?i)^a+""#, r"(?i)(a+)", "aAb");
    assert_advice_means(r#"r"(?i)a+$""#, r"(?im)(a+)$", "aA\nb");
    assert_advice_means(r#"r"a+\z""#, r"(a+)\z", "a\nb");
    assert_advice_means(r#"br"a.\z""#, r"(a.)\z", "a\nb");
}

#[test]
fn no_form_is_spelled_out_that_would_be_refused_or_differ() {
    for pattern in [r#"r"a*$""#, r#"r"a|b$""#, r#"r"a(?i)b$""#] {
        assert_eq!(suggestion(pattern), "p$");
    }
    for pattern in [
        r#"r"a+.*?b""#,
        r#"r"a.*?b+""#,
        r#"r"a.*?b.*?c""#,
        r#"r".*?(?=ab)""#,
    ] {
        assert_eq!(suggestion(pattern), "until q");
    }
}

#[test]
fn the_form_for_a_plain_string_is_its_regex() {
    let cases = [
        (r"ab|ba", "ab "),
        (r"0[fF]", "0fF"),
        (r"\t+", "\ta"),
        (r"\r?\n", "\r\na"),
        (r"[+-]", "+-a"),
        (r"[^a]", "ab"),
        (r"==|!=", "=!a"),
        (r"#.*", "#a\n"),
    ];
    for (text, characters) in cases {
        assert_advice_means(&format!("\"{text}\""), &format!("({text})"), characters);
    }

    assert_advice_means(r#""\\d+""#, r"(\d+)", "1d\\");
}

#[test]
fn operators_and_markup_are_not_taken_for_regexes() {
    let literals = r#"|| |> <|> ++ c++ .* ->* [] int[] [INFO] [x] <![CDATA[ ]]> <|end|> let* */ null? ?? \n \r\n [^ |="#;

    for literal in literals.split(' ') {
        let warnings = analyzed(&format!("A -> \"{literal}\";")).warnings;
        assert!(warnings.is_empty(), "{warnings}");
    }
}

#[test]
fn the_form_for_a_bare_escape_is_the_whole_escape() {
    for escape in [r"\d", r"\x41", r"\p{Lu}", r"\u{41}", r"\."] {
        assert_advice_means(escape, &format!("({escape})"), "A1.");
    }
}

#[test]
fn the_form_for_a_word_that_is_not_a_keyword_takes_no_part_of_that_keyword() {
    assert_advice_means(r#"r"(?!if\b)\w+""#, r"(i\b|ii\w*|if\w+|f\w*)", "if ");
}

#[test]
fn the_forms_in_general_advice_compile() {
    let forms = r#"
        before "*/"
        "/*" until "*/"
        r"if\b(?=\s*\()"
        r"a(?=b(?!cd))"
        before r"end\b"
        before ("\n" digit)
        r"a\b(?!\w)"
        r"[\x{80}-\x{10FFFF}]"
        r"0[xX]" digit+
        '#' until '#' | '%' until '%'
        r"a" r"(?=x)""#;

    for form in forms.lines().skip(1) {
        assert!(
            analyzed(&format!("A -> {form};")).warnings.is_empty(),
            "{form}"
        );
    }
}
