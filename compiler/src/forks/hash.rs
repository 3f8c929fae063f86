//! Gives each keyword a slot of its own, by the method of hashing and displacing.
//!
//! The hash puts the keywords in buckets. The fullest bucket first, each is given a displacement that
//! takes all its keywords to slots that are still free.

use std::cmp::Reverse;

use lexloom_runtime::support::{KEY, Keywords};
use lexloom_runtime::tables::action::Action;

/// With more slots than this, most look-ups would miss the cache.
const MOST_SLOTS: usize = 2048;

/// Nearly every seed works, so after this many something else is wrong.
const SEEDS: usize = 32;

/// A word of at most [`KEY`] bytes, and its action.
pub(super) type Keyword = (Vec<u8>, Action);

/// The fields of the runtime's [`Keywords`].
pub(super) struct Hashed {
    pub(super) fold: u8,
    pub(super) seed: u64,
    pub(super) displacements: Vec<u16>,
    pub(super) slots: Vec<([u8; KEY], Action)>,
}

impl Hashed {
    /// Gives up if there are too many `keywords`.
    pub(super) fn new(keywords: &[Keyword], fold: u8) -> Option<Self> {
        let count = (keywords.len() * 9 / 8).next_power_of_two();
        if count > MOST_SLOTS {
            return None;
        }

        // The powers of an odd number with well-mixed bits are odd and well mixed too.
        let first: u64 = 0x9E37_79B9_7F4A_7C15;
        let seeds = std::iter::successors(Some(first), |seed| Some(seed.wrapping_mul(first)));

        (seeds.take(SEEDS)).find_map(|seed| Self::with_seed(keywords, fold, seed, count))
    }

    fn with_seed(keywords: &[Keyword], fold: u8, seed: u64, count: usize) -> Option<Self> {
        let mut buckets: Vec<_> = (0..count).map(|index| (index, Vec::new())).collect();

        for (word, action) in keywords {
            let mut key = [0; KEY];
            key[..word.len()].copy_from_slice(word);

            let (bucket, index) = Keywords::hash(u128::from_le_bytes(key), seed, count);
            buckets[bucket].1.push((index, (key, *action)));
        }
        buckets.sort_by_key(|(_, members)| Reverse(members.len()));

        let (mut displacements, mut slots) = (vec![0; count], vec![None; count]);
        for (bucket, members) in buckets {
            let is_free = |by: &usize| members.iter().all(|(slot, _)| slots[slot ^ by].is_none());
            let by = (0..count).find(is_free)?;

            for (slot, entry) in members {
                // No displacement can part two keywords that have the same hash.
                if slots[slot ^ by].replace(entry).is_some() {
                    return None;
                }
            }
            displacements[bucket] = by as u16;
        }

        Some(Hashed {
            fold,
            seed,
            displacements,
            slots: slots.into_iter().map(Option::unwrap_or_default).collect(),
        })
    }
}
