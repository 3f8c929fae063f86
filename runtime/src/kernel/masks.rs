//! Tables from a mask to the places of its set bits.

/// For each mask, the indices of its set bits.
pub(super) static SET_BITS: [[u32; 8]; 256] = index_table(1);

/// For each mask, `run` consecutive indices from that of each set bit.
pub(super) const fn index_table<const MASKS: usize>(run: u32) -> [[u32; 8]; MASKS] {
    let mut table = [[0; 8]; MASKS];
    let mut mask = 0;

    while mask < MASKS {
        let (mut bits, mut slot) = (mask, 0);

        while bits != 0 {
            table[mask][slot as usize] = bits.trailing_zeros() + slot % run;
            slot += 1;
            if slot % run == 0 {
                bits &= bits - 1;
            }
        }
        mask += 1;
    }
    table
}
