//! String interpolation. Strings hold code and code holds strings, to any depth, and the
//! stack of modes keeps track.

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        use Code;

        mode Code {
            skip r"\s+";
            Name(&'s str) -> letter+;
            Plus -> "+";
            Quote -> '"' => push String;
        }

        mode String {
            Text(&'s str) -> r#"[^"\\{]+"#;
            Escape(char) -> "\\" any => |lex| lex.slice().chars().nth(1);
            Open -> "{" => push Hole;
            Quote -> '"' => pop;
            Unclosed -> eof;
        }

        mode Hole {
            use Code;
            Close -> "}" => pop;
            Unclosed -> eof;
        }
    }
}

fn main() {
    let text = std::env::args().nth(1);
    let text = text.unwrap_or(r#""Dear {title + " {name}"}, \{hello}""#.into());

    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{span:?}\t{token:?}"),
            Err(error) => println!("{span:?}\t{}", error.message()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::{self, *};

    fn tokens(text: &str) -> Vec<Token<'_>> {
        Token::lexer(text).map(Result::unwrap).collect()
    }

    #[test]
    fn strings_and_code_nest() {
        assert_eq!(
            tokens(r#""a {"{b}"}\{""#),
            [
                Quote,
                Text("a "),
                Open,
                Quote,
                Open,
                Name("b"),
                Close,
                Quote,
                Close,
                Escape('{'),
                Quote
            ]
        );
    }

    #[test]
    fn an_open_string_or_hole_is_reported() {
        assert_eq!(tokens("\"a"), [Quote, Text("a"), Unclosed]);
        assert_eq!(tokens("\"{a"), [Quote, Open, Name("a"), Unclosed]);
    }
}
