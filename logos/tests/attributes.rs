//! The attributes of the derive, and the enums that it takes.

#![deny(warnings)]

extern crate lexloom_logos as logos;

use std::fmt::Debug;
use std::fs;

use logos::Logos;

/// The items of `source`, as `Debug` shows them, with `?` for an error.
fn lex<'s, T: Logos<'s, Extras: Default> + Debug>(source: &'s T::Source) -> String {
    let show = |item: Result<T, _>| item.map_or("?".to_owned(), |token| format!("{token:?}"));

    Vec::from_iter(T::lexer(source).map(show)).join(" ")
}

#[test]
fn priority_breaks_ties_of_equal_length_only() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-zé]+")]
        Word,
        #[regex("i[a-z]|xyz+")]
        Short,
        #[token("if", priority = 5)]
        If,
        #[token("é")]
        Accent,
        #[token("no", priority = 1)]
        Never,
    }

    assert_eq!(lex::<Token>("if in iffy é no"), "If Short Word Accent Word");
}

#[test]
fn case_is_folded_as_each_version_of_logos_folds_it() {
    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Token {
        #[token("k.é", ignore(case))]
        Unicode,
        #[token("sé", ignore(ascii_case))]
        #[regex("[x-z]s", ignore(ascii_case))]
        Ascii,
    }

    assert_eq!(
        lex::<Token>("K.É \u{212A}.é Sé YS"),
        "Unicode Unicode Ascii Ascii"
    );
    assert_eq!(lex::<Token>("ſé sÉ kxé").replace(['?', ' '], ""), "");
}

#[test]
fn lazy_repeats_match_longest_and_dots_need_no_leave() {
    #[derive(Logos, Debug)]
    #[logos(skip "#.*\n")]
    enum Token<'s> {
        #[regex("<.*?>")]
        #[regex("(?U)a+", allow_greedy = true)]
        Text(#[allow(dead_code)] &'s str),
    }

    assert_eq!(lex::<Token>("#x\naa<a><b>"), r#"Text("aa") Text("<a><b>")"#);
}

#[test]
fn a_regex_can_test_the_next_character() {
    #[derive(Logos, Debug)]
    #[logos(skip r"\s")]
    enum Token {
        #[regex("a$")]
        Last,
        #[regex("(?m)b$")]
        EndOfLine,
        #[regex(r"c(?-u:\b)-?")]
        Whole,
    }

    assert_eq!(
        lex::<Token>("a b\nb c- cé ca"),
        "? EndOfLine ? Whole Whole ? ? Last"
    );
}

#[test]
fn subpatterns_nest_and_stay_one_operand() {
    #[derive(Logos, Debug)]
    #[logos(subpattern sign = "[+]|-", subpattern exponent = "e(?&sign)?[0-9]")]
    enum Token {
        #[regex("1(?&exponent)+")]
        Number,
        #[token("(?&sign)")]
        Verbatim,
    }

    assert_eq!(lex::<Token>("1e-2e3(?&sign)-"), "Number Verbatim ?");
}

#[test]
fn bytes_are_chosen_as_any_version_of_logos_chooses_them() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum Stated {
        #[regex("é+")]
        #[regex(b"\xFF.")]
        A,
    }

    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Named {
        #[token("a")]
        A,
    }

    #[derive(Logos, Debug)]
    #[logos(skip " ")]
    enum Implied {
        #[token(b"a")]
        A,
    }

    #[derive(Logos, Debug)]
    enum StillText<'s> {
        #[regex(br"\w+")]
        #[regex(b"\xC3\xA9")]
        A(#[allow(dead_code)] &'s str),
    }

    assert_eq!(lex::<Stated>(b"\xC3\xA9\xFF\xFE\xC3"), "A A ?");
    assert_eq!(lex::<Named>(b"a\xFF"), "A ?");
    assert_eq!(lex::<Implied>(b"a a"), "A A");
    assert_eq!(lex::<StillText>("aé"), r#"A("a") A("é")"#);
}

#[test]
fn variants_keep_their_discriminants_conditions_and_other_fields() {
    const fn pick<const A: u8, const B: u8>() -> u8 {
        A + B
    }

    #[derive(Logos, Debug, Clone, Copy)]
    #[repr(u8)]
    enum Numbered {
        #[token("a")]
        Error = 1 << 4,
        #[cfg(not(test))]
        #[token("b")]
        Gone,
        #[cfg_attr(test, token("b"))]
        Source = pick::<1, 2>(),
        /// Documented.
        #[token("c")]
        #[end]
        Extras,
    }

    #[derive(Logos, Debug)]
    #[allow(dead_code)]
    enum WithoutRules {
        Pair(u8, u8),
        Named { field: u8 },
    }

    let numbers: Vec<_> = Numbered::lexer("abc").flatten().map(|t| t as u8).collect();
    assert_eq!(numbers, [16, 3, 4]);
    assert_eq!(lex::<WithoutRules>("ab"), "? ?");
}

#[test]
fn type_parameters_are_filled_and_borrow_from_the_input() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = Result<u8, u8>)]
    enum Token<S: Copy, N = u8>
    where
        N: Clone,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[token("1", |_| Some(Ok(1)))]
        Number(N),
    }

    let text = String::from("ab1");
    let tokens: Vec<_> = Token::lexer(&text).flatten().collect();
    assert_eq!(tokens, [Token::Word("ab"), Token::Number(Ok(1))]);
}

#[test]
fn the_lifetime_of_the_input_can_be_chosen() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, error = Option<&'a str>)]
    enum Implied<'a> {
        #[token("a", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        A(&'a str),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'b, extras = &'a str)]
    enum Named<'a, 'b: 'a> {
        #[token("a", |lex| lex.extras)]
        Outer(&'a str),
        #[token("b")]
        Input(&'b str),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, type T = &'static str, extras = &'s u8)]
    enum Apart<'s, T> {
        #[token("a", |_| "fixed")]
        Fixed(T),
        #[token("b", |lex| lex.extras)]
        Outer(&'s u8),
    }

    let apart: Vec<_> = Apart::lexer_with_extras(&String::from("ab"), &1)
        .flatten()
        .collect();

    assert_eq!(apart, [Apart::Fixed("fixed"), Apart::Outer(&1)]);
    assert_eq!(lex::<Implied>("a"), r#"A("a")"#);
    assert_eq!(lex::<Named>("ab"), r#"Outer("") Input("b")"#);
}

#[test]
fn the_enum_can_come_from_a_macro_among_hostile_names() {
    mod hostile {
        #![allow(dead_code, non_upper_case_globals, non_camel_case_types)]

        pub(crate) use lexloom_logos as renamed;

        struct Option;
        struct Result;
        struct str;
        const lex: () = ();
        const Some: () = ();

        macro_rules! tokens {
            ($vis:vis $name:ident, $(#[$meta:meta])* $text:literal, $field:ty, $callback:expr) => {
                #[derive(renamed::Logos, Debug)]
                #[logos(crate = renamed)]
                $vis enum $name {
                    $(#[$meta])*
                    A,
                    #[token($text, $callback)]
                    B($field),
                }
            };
        }

        tokens!(pub(crate) Token, #[token("a")] "b", usize, |lexer| lexer.span().end);
    }

    assert_eq!(lex::<hostile::Token>("ab"), "A B(2)");
}

#[test]
fn export_dir_gets_the_rules_in_order_of_priority_and_two_graphs() {
    #[derive(Logos, Debug)]
    #[logos(export_dir = "target/tmp/export", skip "[ \n]+")]
    enum Exported {
        #[regex("[a-z]+?")]
        Word,
        #[token("if")]
        If,
    }

    // rustc runs in the root of the workspace.
    let read = |name| fs::read_to_string(format!("../target/tmp/export/{name}")).unwrap();
    let rules = read("exported.loom");

    assert_eq!(lex::<Exported>("if x"), "If Word");
    assert_eq!(
        rules,
        r#"// The rules of `Exported`.
#![errors = "attempt"]

// Priority 4
If -> "if";

// Priority 2
skip r"[ \x0A]+";
Word -> r"[a-z]+";
"#
    );
    assert!(lexloom_compiler::compile(&rules).is_ok());
    assert!(read("exported.dot").contains(r#"[label = "If", peripheries = 2]"#));
    assert!(read("exported.mmd").contains(r#"((("Word")))"#));
}

#[forbid(missing_docs, missing_debug_implementations, unreachable_pub)]
#[forbid(unused_imports, unreachable_patterns, unreachable_code)]
mod strict {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false)]
    enum Token {
        #[regex(b"(?s-u:..)")]
        Pair,
    }

    #[test]
    fn the_derive_allows_no_lint_that_a_crate_may_forbid() {
        assert_eq!(Token::lexer(b"ab").next(), Some(Ok(Token::Pair)));
    }
}
