lexloom::lexer! {
    enum Token {
        Length(usize) -> letter+ => |lex| {
            let length: usize = lex.slice();
            length
        };
    }
}

fn main() {}
