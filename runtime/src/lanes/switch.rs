//! What a rule does to the mode, in a form that is quick to read.

use crate::kernel::{Cell, read_cell};
use crate::tables::action::Action;
use crate::tables::{ModeChange, ModeId, StateId, TRAP, Tables};

const POP: u16 = 0;
const PUSH: u16 = 1;
const GOTO: u16 = 2;

/// The meaning of a state that accepts a rule with a mode action.
pub(crate) struct Switch {
    pub(crate) action: Action,
    pub(crate) change: ModeChange,
    /// The mode in which the lanes went on. After `pop` it is a guess.
    pub(crate) foreseen: ModeId,
}

impl Switch {
    pub(super) const CELLS: usize = 3;

    pub(super) fn of(tables: &Tables, state: StateId) -> Option<Self> {
        let arm = tables.arm(state)?;
        let restart = tables.restart(state);

        let starts = |mode| [false, true].map(|at_line_start| tables.start(mode, at_line_start));
        let mut modes = (0..=ModeId::MAX).take_while(|&mode| starts(mode) != [TRAP; 2]);

        Some(Switch {
            action: arm.action,
            change: arm.change?,
            foreseen: modes.find(|&mode| starts(mode).contains(&restart))?,
        })
    }

    pub(super) fn to_cells(&self) -> [u16; Self::CELLS] {
        let sort = match self.change {
            ModeChange::Pop => POP,
            ModeChange::Push(_) => PUSH,
            ModeChange::Goto(_) => GOTO,
        };

        [self.action, sort, self.foreseen]
    }

    #[inline(always)]
    pub(super) fn from_cells(cells: &[Cell; Self::CELLS]) -> Self {
        let [action, sort, foreseen] = cells.each_ref().map(read_cell);
        let change = match sort {
            POP => ModeChange::Pop,
            PUSH => ModeChange::Push(foreseen),
            _ => ModeChange::Goto(foreseen),
        };

        Switch {
            action,
            change,
            foreseen,
        }
    }
}
