//! Prints the report. It also compiles rules here, so that the compiler runs on this processor too.

use differential::{WORDS, Words, compare, report, texts};

fn main() {
    let rules = lexloom_compiler::compile(include_str!("../../differential/words.loom")).unwrap();

    for text in texts(&WORDS) {
        let from_macro = Words::lexer(&text).spanned();
        let expected = from_macro.map(|(item, span)| (item.ok().map(|token| token as usize), span));

        let items = compare(|| rules.lexer(&text)).into_iter();

        assert!(items.eq(expected), "rules compiled here give other tokens");
    }

    print!("{}", report());
}
