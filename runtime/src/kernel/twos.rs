//! Two neighbouring numbers in one load or store, which the optimiser would otherwise split.

use super::cells::Cell;

type Slot = core::cell::Cell<u16>;

#[cfg(all(target_endian = "little", not(feature = "forbid-unsafe")))]
#[inline(always)]
pub(crate) fn read_two(cells: &[Cell; 2]) -> [u16; 2] {
    // SAFETY: This reads exactly the four bytes of `cells`, and any bits are a valid `u32`.
    let both = unsafe { cells.as_ptr().cast::<u32>().read_unaligned() };

    [both as u16, (both >> 16) as u16]
}

#[cfg(all(target_endian = "little", not(feature = "forbid-unsafe")))]
#[inline(always)]
pub(crate) fn write_two(slots: &[Slot; 2], [first, second]: [u16; 2]) {
    let both = u32::from(first) | u32::from(second) << 16;
    let place = slots.as_ptr().cast::<u32>().cast_mut();

    // SAFETY: This writes exactly the four bytes of `slots`. They are all inside cells, which may
    // be written through a shared reference and which no other thread can reach.
    unsafe { place.write_unaligned(both) };
}

#[cfg(not(all(target_endian = "little", not(feature = "forbid-unsafe"))))]
#[inline(always)]
pub(crate) fn read_two(cells: &[Cell; 2]) -> [u16; 2] {
    cells.each_ref().map(super::read_cell)
}

#[cfg(not(all(target_endian = "little", not(feature = "forbid-unsafe"))))]
#[inline(always)]
pub(crate) fn write_two(slots: &[Slot; 2], [first, second]: [u16; 2]) {
    slots[0].set(first);
    slots[1].set(second);
}
