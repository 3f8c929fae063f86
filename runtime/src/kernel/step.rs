//! The innermost loop: several lanes stepping through the table side by side.

use core::cell::Cell;

use crate::tables::Tables;

/// Cuts `symbols` into `N` lanes of the same even length, steps them from the states `first`, and
/// writes the state after each symbol to the same index of `states`.
#[inline(always)]
pub(crate) fn step_lanes<const N: usize>(
    tables: &Tables,
    first: [u16; N],
    symbols: &[u8],
    states: &mut [u16],
) {
    // A test of each index would take a fifth of the time.
    #[cfg(not(feature = "forbid-unsafe"))]
    if let Some(closed) = tables
        .closed()
        .filter(|closed| closed.admits(&first, symbols))
    {
        let cells = closed.cells();

        // SAFETY: The first states and all symbols are admitted, and every later state comes from
        // such a load. `Closed` promises that the sum is then an index, and the cell admitted.
        let step =
            |state, symbol| u16::from_le_bytes(unsafe { *cells.get_unchecked(state + symbol) });

        return run(step, first, symbols, states);
    }

    let cells = tables.cells();
    let step = |state, symbol| cells.get(state as u32, symbol);

    run(step, first, symbols, states);
}

#[inline(always)]
fn run<const N: usize>(
    step: impl Fn(usize, usize) -> u16,
    first: [u16; N],
    symbols: &[u8],
    states: &mut [u16],
) {
    let pairs = symbols.len() / (2 * N);
    let all_states = Cell::from_mut(states).as_slice_of_cells().as_chunks().0;
    let all_symbols = symbols.as_chunks::<2>().0;

    // A plain loop is sure to be unrolled, which `array::from_fn` is not.
    let (mut states, mut symbols, mut current) = ([all_states; N], [all_symbols; N], [0; N]);
    for lane in 0..N {
        states[lane] = &all_states[lane * pairs..][..pairs];
        symbols[lane] = &all_symbols[lane * pairs..][..pairs];

        // The states are kept at full width, or each step would spend an instruction on widening.
        current[lane] = core::hint::black_box(usize::from(first[lane]));
    }

    for pair in 0..pairs {
        for lane in 0..N {
            let two = &symbols[lane][pair];
            let middle = step(current[lane], two[0].into());
            let last = step(middle.into(), two[1].into());

            write_two(&states[lane][pair], [middle, last]);
            current[lane] = last.into();
        }
    }
}

/// Writes two states with one store, since stores limit the lanes' speed. In safe code the optimiser
/// would split it in two.
#[inline(always)]
fn write_two(slots: &[Cell<u16>; 2], [first, second]: [u16; 2]) {
    #[cfg(all(target_endian = "little", not(feature = "forbid-unsafe")))]
    {
        let both = u32::from(first) | u32::from(second) << 16;

        // SAFETY: This writes exactly the four bytes of `slots`. They are all inside cells, which
        // may be written through a shared reference and which no other thread can reach.
        unsafe {
            slots
                .as_ptr()
                .cast::<u32>()
                .cast_mut()
                .write_unaligned(both)
        };
    }

    #[cfg(not(all(target_endian = "little", not(feature = "forbid-unsafe"))))]
    {
        slots[0].set(first);
        slots[1].set(second);
    }
}
