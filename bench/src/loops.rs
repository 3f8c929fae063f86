//! The loops over a `lexer!` enum's tokens, which are the same as those over logos's.

/// Feeds the tokens of `$lexer` to a new consumer.
macro_rules! consume {
    ($lexer:expr, $number:expr) => {{
        let mut consumer = C::default();
        let mut lex = $lexer;

        while let Some(token) = lex.next() {
            consumer.take(token.map_or(rules::ERROR, $number), lex.span());
        }

        consumer
    }};
}

/// Makes `Loop` a loop over the tokens of the module's `Token`, on the engine that it holds.
/// `$number` gives a token's kind for the consumer.
macro_rules! token_loop {
    () => {
        token_loop!(|token| token as u16);
    };
    ($number:expr) => {
        pub struct Loop(pub Option<lexloom::Engine>);

        impl peers::Scan for Loop {
            #[inline(never)]
            fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
                match self.0 {
                    None => consume!(Token::lexer(text), $number),
                    Some(engine) => scan_on(engine, text),
                }
            }
        }

        /// This loop is separate because `with_engine` moves the lexer, a cost that the ordinary
        /// loop must not have.
        #[inline(never)]
        fn scan_on<C: peers::consumer::Consumer>(engine: lexloom::Engine, text: &str) -> C {
            consume!(Token::lexer(text).with_engine(engine), $number)
        }
    };
}

/// Makes `Cloning` a loop that also takes the next token of a clone, every so often.
macro_rules! cloning_loop {
    () => {
        pub struct Cloning;

        impl peers::Scan for Cloning {
            #[inline(never)]
            fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
                let number = |token| token as u16;
                let mut consumer = C::default();
                let mut lex = Token::lexer(text);
                let mut count = 0;

                while let Some(token) = lex.next() {
                    consumer.take(token.map_or(rules::ERROR, number), lex.span());
                    count += 1;

                    if count % peers::TOKENS_PER_CLONE == 0 {
                        let mut ahead = lex.clone();

                        if let Some(token) = ahead.next() {
                            consumer.take(token.map_or(rules::ERROR, number), ahead.span());
                        }
                    }
                }

                consumer
            }
        }
    };
}
