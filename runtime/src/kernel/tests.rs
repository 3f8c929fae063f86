//! Every instruction set against the definition of the compactions.

use alloc::vec;
use alloc::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[allow(
    clippy::duplicate_mod,
    reason = "on most targets this is the only form"
)]
#[path = "../sixteen.rs"]
mod plain_sixteen;

fn by_definition(thresholds: Thresholds, trace: &[u16]) -> Vec<Entry> {
    let opens = |&offset: &usize| trace[offset + 1] < thresholds.opening_end;
    let offsets: Vec<usize> = (0..trace.len() - 1).filter(opens).collect();
    let skips = thresholds.skip_start..thresholds.skip_start + thresholds.skip_count;

    let entries = offsets.windows(2).map(|pair| Entry {
        start: pair[0] as u16,
        row_before: trace[pair[0]],
        end: pair[1] as u16,
        outcome: trace[pair[1]],
    });
    entries
        .filter(|entry| !skips.contains(&entry.outcome))
        .collect()
}

fn by_compacting(
    set: impl Kernel,
    thresholds: Thresholds,
    trace: &[u16],
    misalignment: usize,
) -> Vec<Entry> {
    let padded = [&vec![0; misalignment], trace, &[u16::MAX; PADDING]].concat();
    let mut boundaries = vec![0; trace.len() + PADDING];
    let mut entries = vec![Entry::default(); trace.len() + PADDING];

    let offsets = 0..trace.len() - 1;
    let count = set.boundaries(
        thresholds,
        &padded[misalignment..],
        offsets,
        &mut boundaries,
        &[],
    );
    let kept = set.entries(
        thresholds,
        &padded[misalignment..],
        &mut boundaries,
        count,
        &mut entries,
    );

    entries.truncate(kept);
    entries
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn compactions_keep_the_matches_that_are_not_skips(
        rest in prop::collection::vec(0..u16::MAX, 0..200),
        opening_end in 1..u16::MAX,
        skip_ends in [0..u16::MAX, 0..u16::MAX].prop_filter("no skips", |[a, b]| a != b),
        misalignment in 0..32_usize,
    ) {
        let thresholds = Thresholds {
            opening_end,
            skip_start: skip_ends[0].min(skip_ends[1]),
            skip_count: skip_ends[0].abs_diff(skip_ends[1]),
        };
        let trace = [&[7, 0], &rest[..]].concat();

        for kernel in Engine::available().filter_map(AnyKernel::for_engine) {
            let entries = with_set!(kernel, |set| by_compacting(set, thresholds, &trace, misalignment));

            prop_assert_eq!(entries, by_definition(thresholds, &trace), "{:?}", kernel);
        }
    }

    #[test]
    fn ascii_bytes_become_their_symbols(
        ascii in prop::collection::vec(any::<u8>(), 128),
        bytes in prop::collection::vec(any::<u8>(), 2 * STRIP),
        misalignment in 0..STRIP,
        kept_bits in prop::sample::select(&[0x7F_u8, 0xFF]),
    ) {
        let ascii: &[u8; 128] = ascii.first_chunk().unwrap();
        let bytes: Vec<u8> = bytes.iter().map(|byte| byte & kept_bits).collect();
        let bytes: &[u8; STRIP] = bytes[misalignment..].first_chunk().unwrap();

        let expected = bytes.map(|byte| ascii.get(usize::from(byte)).copied().unwrap_or(0));
        let others: u64 = (0..STRIP).map(|index| u64::from(bytes[index] >> 7) << index).sum();

        for kernel in Engine::available().filter_map(AnyKernel::for_engine) {
            let mut out = [0xAA; STRIP];
            let mask = with_set!(kernel, |set| set.translate(&set.symbols(ascii), bytes, &mut out));

            prop_assert_eq!((out, mask), (expected, others), "{:?}", kernel);
        }
    }

    #[test]
    fn sixteen_bytes_are_tested_as_the_plain_code_does(
        ends: [[u8; 2]; 3],
        but: [u8; 2],
        picks: [(u8, u8); 16],
    ) {
        let ranges = ends.map(|[a, b]| [a.min(b), a.max(b)]);

        // Most bytes are in a range, so that the first one outside can come late.
        let bytes = picks.map(|(range, place)| {
            let [first, last] = ranges[usize::from(range) % 3];

            match place % 16 {
                0 => first.wrapping_sub(1),
                1 => last.wrapping_add(1),
                2 => but[usize::from(range) % 2],
                _ => place.clamp(first, last),
            }
        });

        prop_assert_eq!(
            crate::sixteen::first_outside(&bytes, ranges, but),
            plain_sixteen::first_outside(&bytes, ranges, but)
        );
    }
}
