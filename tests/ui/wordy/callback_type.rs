lexloom::lexer! {
    enum Token {
        Word -> letter+ => |lex| lex.slice().len();
        Count(u8) -> digit+ => |lex| lex.slice().is_empty();
    }
}

fn main() {}
