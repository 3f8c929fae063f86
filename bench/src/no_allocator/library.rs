// The start of the shared library's source. A module for each lexer follows it.

/// Exports the loops over the module's `Token` under the two names.
macro_rules! export {
    ($fold:literal, $record:literal) => {
        #[inline(always)]
        fn scan(text: &str, mut take: impl FnMut(u16, std::ops::Range<usize>)) {
            let mut lex = Token::lexer(text);

            while let Some(token) = lex.next() {
                take(token.map_or(crate::ERROR, |token| token as u16), lex.span());
            }
        }

        #[unsafe(export_name = $fold)]
        fn fold(text: &str) -> u64 {
            use crate::consumer::{Consumer, Fold};

            let mut fold = Fold::default();
            scan(text, |kind, span| fold.take(kind, span));
            fold.0
        }

        #[unsafe(export_name = $record)]
        fn record(text: &str, take: &mut dyn FnMut(u16, std::ops::Range<usize>)) {
            scan(text, take);
        }
    };
}
