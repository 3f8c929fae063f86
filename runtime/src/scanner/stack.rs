//! A stack of modes that is small, and costs the same to clone however deep it is.
//!
//! The newest modes are packed into one number, four bits each. When that is full, or a mode needs
//! more bits, the whole stack goes to the heap, where clones share it, and a new one starts on top.

use crate::error::ErrorKind;
use crate::shared::Shared;
use crate::tables::ModeId;

const BITS: u32 = 4;
const MOST_PACKED: u8 = (u64::BITS / BITS) as u8;

#[derive(Debug, Clone, Default)]
pub(super) struct Stack {
    /// The mode that the lexer is in. It is kept here to fill what would be padding.
    pub(super) current: ModeId,
    /// The newest mode is in the lowest bits.
    packed: u64,
    packed_count: u8,
    older: Option<Shared<Layer>>,
}

/// A mode that could not be packed, on top of those before it.
#[derive(Debug, Clone)]
struct Layer {
    mode: ModeId,
    below: Stack,
    depth: usize,
    bottom: ModeId,
}

impl Stack {
    pub(super) fn depth(&self) -> usize {
        usize::from(self.packed_count) + self.older.as_ref().map_or(0, |layer| layer.depth)
    }

    /// The oldest mode of a stack that is not empty.
    pub(super) fn bottom(&self) -> ModeId {
        match &self.older {
            Some(layer) => layer.bottom,
            None => (self.packed >> (BITS * u32::from(self.packed_count - 1))) as ModeId,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, mode: ModeId) -> Result<(), ErrorKind> {
        if self.packed_count < MOST_PACKED && mode >> BITS == 0 {
            self.packed = self.packed << BITS | u64::from(mode);
            self.packed_count += 1;
        } else {
            self.push_layer(mode);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<ModeId> {
        let Some(count) = self.packed_count.checked_sub(1) else {
            return self.pop_layer();
        };
        let packed = self.packed;

        (self.packed, self.packed_count) = (packed >> BITS, count);
        Some(packed as ModeId % (1 << BITS))
    }

    #[cold]
    fn push_layer(&mut self, mode: ModeId) {
        let depth = self.depth() + 1;
        let layer = Layer {
            mode,
            depth,
            bottom: if depth == 1 { mode } else { self.bottom() },
            below: core::mem::take(self),
        };

        self.older = Some(Shared::new(layer));
    }

    #[cold]
    fn pop_layer(&mut self) -> Option<ModeId> {
        let mut layer = Shared::unwrap_or_clone(self.older.take()?);

        *self = core::mem::take(&mut layer.below);
        Some(layer.mode)
    }
}

// These two go through the layers in a loop, since recursion could overflow the call stack.

impl Drop for Layer {
    fn drop(&mut self) {
        let mut older = self.below.older.take();

        while let Some(mut layer) = older.and_then(Shared::into_inner) {
            older = layer.below.older.take();
        }
    }
}

impl PartialEq for Stack {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let own = |stack: &Self| (stack.current, stack.packed, stack.packed_count);
        let (mut left, mut right) = (self, other);

        while own(left) == own(right) {
            match (left.older.as_deref(), right.older.as_deref()) {
                (None, None) => return true,
                (Some(a), Some(b)) if core::ptr::eq(a, b) => return true,
                (Some(a), Some(b)) if (a.mode, a.depth) == (b.mode, b.depth) => {
                    (left, right) = (&a.below, &b.below);
                }
                _ => break,
            }
        }
        false
    }
}

impl Eq for Stack {}
