//! Without an allocator the usual traps still take linear time, as a count of steps shows.

extern crate std;

/// At this length, quadratic time is thousands of steps a byte.
const LENGTH: usize = 6_000;

/// The walk reads a short way ahead for each token before the memo is asked.
const STEPS_A_BYTE: u64 = 60;

/// A test that `rules` make one item of each character of a run of `unit`, in few steps.
macro_rules! stays_linear {
    ($name:ident, $unit:literal, $($rules:tt)*) => {
        #[test]
        fn $name() {
            loom::lexer! { enum Token { $($rules)* } }

            let input = $unit.repeat(LENGTH / $unit.len());
            let mut lexer = Token::lexer(&input);

            assert_eq!(lexer.by_ref().count(), input.chars().count());
            assert!((1..STEPS_A_BYTE * LENGTH as u64).contains(&lexer.steps()), "{}", lexer.steps());
        }
    };
}

stays_linear!(a_run, "a", A -> "a"; B -> "a"+ "b";);
stays_linear!(a_run_of_errors, "€", B -> "€"+ "b";);
stays_linear!(searches_in_eight_states, "a", A -> "a"; B -> "aaaaaaaa"+ "b";);
stays_linear!(unclosed_comments, "/* ", Note -> "/*" until "*/"; Other -> "/" | "*" | " ";);
