//! Every instruction set against the definition of the squeezes.

use alloc::vec;
use alloc::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn by_definition(cuts: Cuts, trace: &[u16]) -> Vec<Entry> {
    let opens = |&offset: &usize| trace[offset + 1] < cuts.opening_end;
    let offsets: Vec<usize> = (0..trace.len() - 1).filter(opens).collect();
    let skips = cuts.skip_start..cuts.skip_start + cuts.skip_count;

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

fn by_squeezing(set: impl Squeeze, cuts: Cuts, trace: &[u16], misalignment: usize) -> Vec<Entry> {
    let padded = [&vec![0; misalignment], trace, &[u16::MAX; PADDING]].concat();
    let mut boundaries = vec![0; trace.len() + PADDING];
    let mut entries = vec![Entry::default(); trace.len() + PADDING];

    let offsets = 0..trace.len() - 1;
    let count = set.boundaries(cuts, &padded[misalignment..], offsets, &mut boundaries, &[]);
    let kept = set.entries(
        cuts,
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
    fn squeezes_keep_the_matches_that_are_not_skips(
        rest in prop::collection::vec(0..u16::MAX, 0..200),
        opening_end in 1..u16::MAX,
        skip_ends in [0..u16::MAX, 0..u16::MAX].prop_filter("no skips", |[a, b]| a != b),
        misalignment in 0..32_usize,
    ) {
        let cuts = Cuts {
            opening_end,
            skip_start: skip_ends[0].min(skip_ends[1]),
            skip_count: skip_ends[0].abs_diff(skip_ends[1]),
        };
        let trace = [&[7, 0], &rest[..]].concat();

        for squeezer in Engine::available().filter_map(Squeezer::for_engine) {
            let entries = with_set!(squeezer, |set| by_squeezing(set, cuts, &trace, misalignment));

            prop_assert_eq!(entries, by_definition(cuts, &trace), "{:?}", squeezer);
        }
    }

    #[test]
    fn a_look_up_replaces_the_outcomes_or_declines(
        actions in prop::collection::vec(any::<u16>(), 128),
        rows in prop::array::uniform16(any::<u16>()),
        last_row in 0..128_u16 << NARROW_SHIFT,
    ) {
        let before = rows.map(|row| Entry {
            start: row,
            row_before: !row,
            end: row / 3,
            outcome: row % (last_row + 1),
        });
        let after = before.map(|entry| Entry {
            outcome: actions[usize::from(entry.outcome >> NARROW_SHIFT)],
            ..entry
        });
        #[allow(clippy::useless_conversion, reason = "without `unsafe` a cell is an atomic")]
        let cells: Vec<Cell> = actions.iter().copied().map(Cell::from).collect();

        for squeezer in Engine::available().filter_map(Squeezer::for_engine) {
            let mut groups = [before];
            let is_done = with_set!(squeezer, |set| set.look_up(&cells, last_row, &mut groups));

            prop_assert_eq!(groups, [if is_done { after } else { before }]);
        }
    }
}

#[test]
fn cells_that_were_left_half_filled_are_never_read() {
    let cells = Cells::new(3);
    let fill_too_far = || cells.get_or_fill(&|writer| writer.set(2, 7)).is_some();

    assert!(std::panic::catch_unwind(fill_too_far).is_err());
    assert!(cells.get_or_fill(&|writer| writer.set(0, 7)).is_none());
}
