//! Lexers from the macro and from a build script, without `std`.

#![no_std]
#![deny(warnings)]

#[cfg(test)]
mod back_ups;
pub mod hygiene;

include!(concat!(env!("OUT_DIR"), "/settings.rs"));

/// Names that the included code must not use for its bindings.
#[allow(dead_code, non_upper_case_globals)]
mod clashes {
    pub(crate) const source: () = ();
    pub(crate) const action: () = ();
}

#[allow(unused_imports)]
use clashes::{action, source};

/// How many strings have been opened.
#[derive(Default)]
pub struct Strings(pub usize);

fn count_string<'s>(lex: &mut loom::Lexer<'s, Token<'s>>) {
    lex.state_mut().0 += 1;
}

#[cfg(feature = "bare")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
