//! Finds the character that can turn a lane's guess inside out.
//!
//! A lane that starts within a string takes the closing quote for an opening one, and may then stay
//! wrong to its end. But it meets errors in what it takes for code, so a quote that follows an error
//! is better read as closing. This only affects speed: what follows it is checked like any guess.

use lexloom_runtime::tables::{StateId, TRAP};

use super::machine::Machine;

/// A loop on fewer of the ASCII characters than this is not the body of a string.
const NARROWEST_BODY: usize = 64;

/// The character that both opens and closes the widest loop that does not accept.
pub(super) fn ambiguous_quote(machine: &Machine, start: StateId) -> Option<u8> {
    let widths = (0..0x80).filter_map(|quote| Some((body_width(machine, start, quote)?, quote)));

    // Of equals the first is taken.
    let (width, quote) = widths.rev().max_by_key(|&(width, _)| width)?;
    (width >= NARROWEST_BODY).then_some(quote)
}

/// How many characters loop in the string that `quote` opens, if the same character closes it.
fn body_width(machine: &Machine, start: StateId, quote: u8) -> Option<usize> {
    let opened = machine.next(start, quote);
    let is_body = |&state: &StateId| {
        machine.accepts(state).is_none() && machine.accepts(machine.next(state, quote)).is_some()
    };
    let width = |body| {
        (0..0x80)
            .filter(|&byte| machine.next(body, byte) == body)
            .count()
    };

    if opened == TRAP {
        return None;
    }

    let candidates = machine.targets(opened);
    candidates
        .filter(|&state| !machine.node(state).is_inner)
        .filter(is_body)
        .map(width)
        .max()
}
