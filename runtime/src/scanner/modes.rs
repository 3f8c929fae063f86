//! The current mode, and the modes that `pop` returns to.

use super::stack::Stack;
use crate::error::ErrorKind;
use crate::tables::{ModeChange, ModeId};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Modes(Stack);

impl Modes {
    #[inline(always)]
    pub(crate) fn current(&self) -> ModeId {
        self.0.current
    }

    /// How many modes were pushed.
    pub(crate) fn depth(&self) -> usize {
        self.0.depth()
    }

    /// The mode that was left by the first push, which most of the input is likely to be in.
    pub(crate) fn outermost(&self) -> ModeId {
        match self.depth() {
            0 => self.current(),
            _ => self.0.bottom(),
        }
    }

    /// An error leaves the modes as they were.
    #[inline]
    pub(crate) fn apply(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.0.current = match change {
            ModeChange::Goto(mode) => mode,
            ModeChange::Push(mode) => {
                self.0.push(self.0.current)?;
                mode
            }
            ModeChange::Pop => self.0.pop().ok_or(ErrorKind::NothingToPop)?,
        };
        Ok(())
    }
}
