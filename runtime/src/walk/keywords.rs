//! Tells keywords from other names by a perfect hash, with no branch on the name.

use super::super::tables::action::Action;

/// How many of a name's bytes are compared.
pub const KEY: usize = 16;

/// The keywords: those names whose action differs from an ordinary name's.
#[derive(Debug, Clone, Copy)]
pub struct Keywords<'k> {
    /// The bits that are set in each byte of a name first: `0x20` if case does not matter.
    pub fold: u8,
    /// An odd number that picks the hash function.
    pub seed: u64,
    /// For each bucket, a 16-bit number that is XORed into the index of each of its keys, so that no
    /// two keys share a slot.
    pub displacements: &'k [u8],
    /// For each slot, a key that is padded with zeros, and its 16-bit action. There are as many slots
    /// as buckets, and that is a power of two.
    pub slots: &'k [u8],
}

impl Keywords<'_> {
    /// The bucket of `key`, and its index before it is displaced, when there are `count` slots.
    #[inline(always)]
    pub fn hash(key: u128, seed: u64, count: usize) -> (usize, usize) {
        let high = ((key >> 64) as u64).wrapping_mul(seed.rotate_left(32) | 1);
        let mixed = (key as u64).wrapping_mul(seed).wrapping_add(high);
        let top = (mixed >> (u64::BITS - 2 * count.max(2).ilog2())) as usize;

        (top / count % count, top % count)
    }

    /// The action of the name of `length` bytes that `bytes` begin with.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn action(self, bytes: &[u8; KEY], length: usize, otherwise: Action) -> Action {
        const MASKS: &[u8] = [[u8::MAX; KEY], [0; KEY]].as_flattened();

        let number = |bytes: &[u8]| u128::from_le_bytes(*bytes.first_chunk().unwrap_or(&[0; KEY]));
        let mask = number(&MASKS[KEY - length.min(KEY)..]);
        let key = (number(bytes) | number(&[self.fold; KEY])) & mask;

        let (displacements, slots) = (self.displacements.as_chunks().0, self.slots.as_chunks().0);
        let (bucket, index) = Self::hash(key, self.seed, slots.len());
        let slot = (index ^ usize::from(u16::from_le_bytes(displacements[bucket]))) % slots.len();

        let slot: &[u8; KEY + 2] = &slots[slot];
        let action = u16::from_le_bytes([slot[KEY], slot[KEY + 1]]);

        core::hint::select_unpredictable(number(slot) == key, action, otherwise)
    }
}
