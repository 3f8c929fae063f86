//! No engine reads outside its input: a page that cannot be read lies against each end in turn.

use crate::engines::SEVERAL_BLOCKS;
use crate::model::for_each_seed;
use crate::model::run::Compiled;

/// A multiple of every page size.
const PAGE: usize = 64 << 10;

/// A page between two that cannot be read.
struct Guarded(*mut u8);

impl Guarded {
    fn new() -> Self {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;

        // SAFETY: The mapping is fresh, and the page that is opened lies within it.
        unsafe {
            let mapping = libc::mmap(
                std::ptr::null_mut(),
                3 * PAGE,
                libc::PROT_NONE,
                flags,
                -1,
                0,
            );
            assert_ne!(mapping, libc::MAP_FAILED);

            let page = mapping.byte_add(PAGE);
            assert_eq!(
                libc::mprotect(page, PAGE, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            Guarded(page.cast())
        }
    }

    fn page(&mut self) -> &mut [u8] {
        // SAFETY: The page is mapped, zeroed at first, and reached only through `self`.
        unsafe { std::slice::from_raw_parts_mut(self.0, PAGE) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: This is the mapping that `new` made, and nothing borrows from it any more.
        unsafe { libc::munmap(self.0.sub(PAGE).cast(), 3 * PAGE) };
    }
}

/// The input ends at the end of the page, so each length starts at another alignment and cuts the
/// text at another place.
fn lex_against_guards(lengths: impl IntoIterator<Item = usize>) {
    let compiled = Compiled::new(r#"Word -> r"[a-z€]+"; Real -> digit+ "." digit+; skip " "+;"#);
    let text = "some €  1.5 lengthier words 2.".bytes().cycle();

    let mut guarded = Guarded::new();
    guarded
        .page()
        .iter_mut()
        .zip(text)
        .for_each(|(slot, byte)| *slot = byte);

    for length in lengths {
        let page = guarded.page();

        for input in [&page[..length], &page[PAGE - length..]] {
            compiled.agreed_items(input);
        }
    }
}

#[test]
fn every_short_length() {
    lex_against_guards(0..=600);
}

#[test]
fn some_long_lengths() {
    for_each_seed(4, |dice| {
        lex_against_guards([dice.within(600..=SEVERAL_BLOCKS)])
    });
}

#[test]
#[ignore = "slow without optimisation"]
fn every_length_up_to_several_blocks() {
    lex_against_guards(0..=SEVERAL_BLOCKS);
}
