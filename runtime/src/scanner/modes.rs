//! The current mode, and the modes that `pop` returns to.

use crate::ErrorKind;
use crate::tables::{ModeChange, ModeId};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Modes {
    current: ModeId,
    below: Stack,
    /// While a token is peeked at: how to get back. Copying the stack instead would make peeking
    /// cost as much as the nesting is deep.
    undo: Option<Undo>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Undo {
    pub(crate) current: ModeId,
    /// The stack is untouched up to this depth.
    intact: usize,
    /// What stood above that, top first.
    popped: Stack,
}

impl Modes {
    #[inline]
    pub(crate) fn current(&self) -> ModeId {
        self.current
    }

    /// How many modes were pushed.
    #[cfg(feature = "alloc")]
    pub(crate) fn depth(&self) -> usize {
        self.below.len
    }

    /// The mode that most of the input is likely to be in.
    #[cfg(any(feature = "lanes", feature = "rayon"))]
    pub(crate) fn outermost(&self) -> ModeId {
        match self.below.len {
            0 => self.current,
            _ => self.below.inline[0],
        }
    }

    #[inline]
    pub(crate) fn apply(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.current = match change {
            ModeChange::Goto(mode) => mode,
            ModeChange::Push(mode) => {
                self.below.push(self.current)?;
                mode
            }
            ModeChange::Pop => self.pop().ok_or(ErrorKind::NothingToPop)?,
        };
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Option<ModeId> {
        let mode = self.below.pop()?;

        if let Some(undo) = &mut self.undo
            && self.below.len < undo.intact
        {
            undo.intact = self.below.len;
            undo.popped.push(mode).ok()?;
        }
        Some(mode)
    }

    /// Starts recording changes. Returns the recording that was under way, if a callback peeks.
    pub(crate) fn record(&mut self) -> Option<Undo> {
        self.undo.replace(Undo {
            current: self.current,
            intact: self.below.len,
            popped: Stack::default(),
        })
    }

    /// Ends the recording and returns it, going on with `outer`.
    pub(crate) fn stop_recording(&mut self, outer: Option<Undo>) -> Option<Undo> {
        core::mem::replace(&mut self.undo, outer)
    }

    pub(crate) fn undo(&mut self, mut undo: Undo) {
        while self.below.len > undo.intact {
            self.below.pop();
        }

        // These all fitted before.
        while let Some(mode) = undo.popped.pop()
            && self.below.push(mode).is_ok()
        {}

        self.current = undo.current;
    }
}

const INLINE: usize = 32;

/// A stack that allocates only when it grows deep.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Stack {
    len: usize,
    /// Zero from `len` on, so that equal stacks compare equal.
    inline: [ModeId; INLINE],
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<ModeId>,
}

impl Stack {
    #[inline]
    fn push(&mut self, mode: ModeId) -> Result<(), ErrorKind> {
        match self.inline.get_mut(self.len) {
            Some(slot) => *slot = mode,
            #[cfg(feature = "alloc")]
            None => self.spilled.push(mode),
            #[cfg(not(feature = "alloc"))]
            None => return Err(ErrorKind::OutOfRoom),
        }

        self.len += 1;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Option<ModeId> {
        self.len = self.len.checked_sub(1)?;

        #[cfg(feature = "alloc")]
        if self.len >= INLINE {
            return self.spilled.pop();
        }

        self.inline.get_mut(self.len).map(core::mem::take)
    }
}
