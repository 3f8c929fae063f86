//! The stack of modes in a build without an allocator.

use crate::FIXED_MODE_DEPTH;
use crate::error::ErrorKind;
use crate::tables::ModeId;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Stack {
    /// The mode that the lexer is in.
    pub(super) current: ModeId,
    depth: u16,
    /// Zero from `depth` on, so that equal stacks compare equal.
    modes: [ModeId; FIXED_MODE_DEPTH],
}

impl Default for Stack {
    #[inline]
    fn default() -> Self {
        Stack {
            current: 0,
            depth: 0,
            modes: [0; FIXED_MODE_DEPTH],
        }
    }
}

impl Stack {
    pub(super) fn depth(&self) -> usize {
        self.depth.into()
    }

    /// The oldest mode of a stack that is not empty.
    pub(super) fn bottom(&self) -> ModeId {
        self.modes.first().copied().unwrap_or_default()
    }

    #[inline]
    pub(super) fn push(&mut self, mode: ModeId) -> Result<(), ErrorKind> {
        let slot = self.modes.get_mut(usize::from(self.depth));

        *slot.ok_or(ErrorKind::OutOfRoom)? = mode;
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<ModeId> {
        self.depth = self.depth.checked_sub(1)?;

        self.modes
            .get_mut(usize::from(self.depth))
            .map(core::mem::take)
    }
}
