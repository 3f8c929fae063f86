//! The bundled grammars on small samples. conformance/ compares them with other lexers.

/// Defines `Token` from a file of rules, and checks of what it makes of a text.
macro_rules! grammar {
    ($rules:literal, $sample:literal) => {
        lexloom::lexer! {
            #[derive(Debug, PartialEq)]
            enum Token from $rules;
        }

        /// Asserts the tokens of `text`, which are written as `Kind Kind …` and as their lexemes.
        #[track_caller]
        fn assert_tokens(text: &str, kinds: &str, lexemes: &[&str]) {
            let (found_kinds, found_lexemes): (Vec<_>, Vec<_>) = Token::lexer(text)
                .spanned()
                .map(|(token, span)| (crate::name(token), &text[span]))
                .unzip();

            assert_eq!(found_lexemes, lexemes);
            assert_eq!(found_kinds.join(" "), kinds);
        }

        /// Asserts that each word of `text` is, on its own, one token of the kind given for it.
        #[track_caller]
        fn assert_words(text: &str, kinds: &str) {
            let found = text.split(' ').map(|word| {
                let (token, span) = Token::lexer(word).spanned().next().unwrap();
                assert_eq!(&word[span], word);

                crate::name(token)
            });

            assert_eq!(Vec::from_iter(found).join(" "), kinds);
        }

        #[test]
        fn every_engine_reads_the_sample_alike() {
            let text = include_str!(concat!("../samples/", $sample)).repeat(200);
            let tokens = |engine| Vec::from_iter(Token::lexer(&text).with_engine(engine).spanned());
            let expected = tokens(lexloom::Engine::Plain);

            assert!(expected.iter().all(|(token, _)| token.is_ok()));

            for engine in lexloom::Engine::available() {
                assert!(tokens(engine) == expected, "{engine:?} differs");
            }
        }
    };
}

mod c;
mod json;
mod python;
mod rust;
mod sql;

fn name<T: std::fmt::Debug, E>(token: Result<T, E>) -> String {
    token.map_or("error".to_owned(), |token| format!("{token:?}"))
}
