//! Prints the report, after two checks that need the standard library.

use differential::inputs::{self, texts};
use differential::lexers::{C, Json, Template, Words};
use differential::{compare, report};
use lexloom::Engine;

fn main() {
    check_that_the_lanes_run();
    check_rules_compiled_here();

    print!("{}", report());
}

/// If the lexer kept to the walk on these texts, comparing the engines would show nothing. This
/// detects the lanes by the memory that they allocate for a long block.
fn check_that_the_lanes_run() {
    macro_rules! check {
        ($is_forced:literal: $($token:ident on $language:ident),*) => {$(
            let text = texts(&inputs::$language).next().unwrap();
            let heap = |engine| {
                let mut lexer = $token::lexer(&text).with_engine(engine);
                if $is_forced {
                    lexer.force_lanes(usize::MAX);
                }

                allocation_counter::measure(|| for _ in &mut lexer {}).bytes_max
            };

            assert!(
                heap(Engine::Portable) > heap(Engine::Plain) + 75_000,
                "the lanes do not run for {}",
                stringify!($token)
            );
        )*};
    }

    check!(true: C on C, Json on JSON, Words on WORDS, Template on TEMPLATE);

    // The templates lose the lanes' place so often that a lexer rightly walks them if it may choose.
    check!(false: C on C, Json on JSON, Words on WORDS);
}

/// The macro ran on the host, so only this shows that the compiler is right on this processor.
fn check_rules_compiled_here() {
    let rules = lexloom_compiler::compile(include_str!("../../differential/words.loom")).unwrap();

    for text in texts(&inputs::WORDS) {
        let from_macro = Words::lexer(&text).spanned();
        let expected = from_macro.map(|(item, span)| (item.ok().map(|token| token as usize), span));

        assert!(
            expected.eq(compare(|| rules.lexer(&text))),
            "rules compiled here give other tokens"
        );
    }
}
