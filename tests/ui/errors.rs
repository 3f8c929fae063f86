lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Token<'s> {
        let hex = r"[0-9a-f]";

        Name(&'s str) -> letter+;
        Int(u64) -> "0x" hxe+;
        Int(f64) -> digit+ "." digit+;
        Note -> r"<<.*?>>";
        Pad -> "_"* | " "?;
        Class -> [a-z]+ => |_| { let inside = 1; inside == 1 };
        Plus -> "+"
        Minus -> "-" => |_| true
        Quote -> '"' => push Txet;

        mode Text {
            Quote -> '"' => pop;
        }
    }
}

lexloom::lexer! { struct Wrong; }

lexloom::lexer! { enum Borrowed { Word(&'a str) -> letter+; } }

// None of this adds an error.
fn main() {
    let mut lexer = Token::lexer("+");
    assert_eq!(lexer.next(), Some(Ok(Token::Plus)));
    assert_ne!(Token::Name("x"), Token::Class);
}
