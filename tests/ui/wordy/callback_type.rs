lexloom::lexer! {
    enum Token {
        Word -> letter+;
        Count(u8) -> digit+ => |lex| lex.slice().is_empty();
    }
}

fn main() {}
