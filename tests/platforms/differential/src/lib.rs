//! Compares every available engine with the walk alone.
//!
//! That would miss a mistake that all the engines of a target share, such as one of byte order. So
//! the report has a digest of each lexer's tokens, which must be the same on every target.

#![no_std]

extern crate alloc;

pub mod inputs;
pub mod lexers;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;
use core::hash::{Hash, Hasher};
use core::ops::Range;

use lexloom::{Engine, Lexable, Lexer};

use inputs::texts;

/// A token's kind, or `None` for an error, and its span.
pub type Item<K> = (Option<K>, Range<usize>);

/// The engines that were compared, then a line for each lexer.
///
/// # Panics
///
/// If two engines differ.
pub fn report() -> String {
    let mut report = format!("engines: {:?}\n", Vec::from_iter(Engine::available()));

    macro_rules! compare {
        ($($token:ident on $inputs:expr,)*) => {$(
            let mut digest = Digest::default();

            for input in $inputs {
                compare(|| lexers::$token::lexer(&input)).hash(&mut digest);
            }
            writeln!(report, "{}: {:016x}", stringify!($token), digest.finish()).unwrap();
        )*};
    }

    compare! {
        C on texts(&inputs::C),
        Json on texts(&inputs::JSON),
        Words on texts(&inputs::WORDS),
        Template on texts(&inputs::TEMPLATE),
        Ideographs on texts(&inputs::IDEOGRAPHS),
        Bytes on texts(&inputs::WORDS).map(inputs::damage),
    }

    report
}

/// Runs a new `lexer` on each engine, with the lanes forced and as it chooses, and gives the items.
///
/// # Panics
///
/// If two engines differ.
pub fn compare<'s, T: Lexable<'s>>(lexer: impl Fn() -> Lexer<'s, T>) -> Vec<Item<T::Kind>> {
    let items = |engine| {
        let mut lexer = lexer().with_engine(engine);

        // Left to itself, a lexer keeps to the walk wherever the lanes would not pay.
        lexer.force_lanes(usize::MAX);
        lexer
            .spanned()
            .map(|(item, span)| (item.ok().map(|token| token.kind()), span))
    };
    let expected = Vec::from_iter(items(Engine::Plain));

    for engine in Engine::available().filter(|&engine| engine != Engine::Plain) {
        assert_same::<T>(engine, items(engine), &expected);

        let columns = lexer().with_engine(engine).columns();
        let spans = columns
            .starts
            .into_iter()
            .zip(columns.ends)
            .map(|(start, end)| start..end);
        assert_same::<T>(engine, columns.kinds.into_iter().zip(spans), &expected);
    }

    expected
}

fn assert_same<'s, T: Lexable<'s>>(
    engine: Engine,
    mut items: impl Iterator<Item = Item<T::Kind>>,
    expected: &[Item<T::Kind>],
) {
    let lexer = core::any::type_name::<T>();

    for index in 0..=expected.len() {
        assert_eq!(
            items.next().as_ref(),
            expected.get(index),
            "item {index} of {lexer} on {engine:?}"
        );
    }
}

/// A hash that depends on neither the byte order nor the width of `usize`.
#[derive(Default)]
struct Digest(u64);

impl Hasher for Digest {
    fn write_u64(&mut self, number: u64) {
        self.0 = (self.0.rotate_left(5) ^ number).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn write_u8(&mut self, number: u8) {
        self.write_u64(number.into());
    }

    fn write_u16(&mut self, number: u16) {
        self.write_u64(number.into());
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("only numbers are hashed, since bytes come in the target's own order");
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
