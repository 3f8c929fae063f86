struct Mine;

lexloom::lexer! {
    enum Token {
        type Error = Mine;

        A(u8) -> "1" => |lex| lex.slice().parse::<u8>();
        B(u8) -> "2" => |lex| lex.slice().parse::<u8>();
        C(u8) -> "3" => |_| 3;
        D -> "d" => |_| true;
        E -> "e" => |_| ();
    }
}

fn main() {}
