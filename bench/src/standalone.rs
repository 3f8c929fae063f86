//! The lexers that `lexloom generate` writes, for the plain rules.

use peers::Scanner;
use rules::Language;

/// A module with a generated lexer, and `Loop`, a loop over its tokens.
macro_rules! generated {
    ($name:ident) => {
        mod $name {
            include!(concat!(
                env!("OUT_DIR"),
                "/standalone_",
                stringify!($name),
                ".rs"
            ));

            pub struct Loop;

            impl peers::Scan for Loop {
                #[inline(never)]
                fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
                    let mut consumer = C::default();

                    for (token, span) in Token::lexer(text).spanned() {
                        consumer.take(token.map_or(rules::ERROR, |token| token as u16), span);
                    }

                    consumer
                }
            }
        }
    };
}

generated!(c);
generated!(rust);
generated!(json);
generated!(sql);
generated!(prose);

/// The lexer for `language`, if one is generated.
pub fn scanner(language: Language) -> Option<Box<dyn Scanner>> {
    match language {
        Language::C => Some(Box::new(c::Loop)),
        Language::Rust => Some(Box::new(rust::Loop)),
        Language::Json => Some(Box::new(json::Loop)),
        Language::Sql => Some(Box::new(sql::Loop)),
        Language::Prose => Some(Box::new(prose::Loop)),
        Language::LargeSql | Language::Python => None,
    }
}
