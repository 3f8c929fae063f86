//! Finds the quote that can make a lane mistake strings for code, and code for strings.
//!
//! A lane that starts inside a string takes the closing quote for an opening one, and may then stay
//! wrong to its end. But it meets errors in the text that it takes for code, so a quote that
//! follows an error is better read as a closing one. This affects only speed, since every guess is
//! checked afterwards.

use lexloom_runtime::tables::symbol::Symbol;
use lexloom_runtime::tables::{StateId, Verdict};

use super::machine::{Machine, Node};

/// A loop on fewer of the ASCII characters than this is not the body of a string.
const NARROWEST_BODY: usize = 64;

/// The quote of the most likely string: the symbol that both opens and closes a loop that does not
/// accept. If there are several, the loop on the most characters decides.
pub(super) fn ambiguous_quote(machine: &Machine, start: &Node) -> Option<Symbol> {
    let moves = start
        .moves
        .iter()
        .filter(|&&(symbol, _)| machine.symbols.first_of(symbol) < 0x80);
    let widths =
        moves.filter_map(|&(quote, opened)| Some((body_width(machine, opened, quote)?, quote)));

    // `max_by_key` takes the last of equals, so the order is reversed to take the first.
    let (width, quote) = widths.rev().max_by_key(|&(width, _)| width)?;
    (width >= NARROWEST_BODY).then_some(quote)
}

/// How many ASCII characters loop in the string that is `opened`, if `quote` closes it.
fn body_width(machine: &Machine, opened: StateId, quote: Symbol) -> Option<usize> {
    let accepts = |state| machine.node(state).verdict != Verdict::Reject;
    let is_body =
        |&state: &StateId| !accepts(state) && machine.node(state).next(quote).is_some_and(accepts);
    let width = |body| {
        let ascii = machine.symbols.of_byte[..0x80].iter();

        ascii
            .filter(|&&symbol| machine.node(body).next(symbol) == Some(body))
            .count()
    };

    let mut targets: Vec<StateId> = machine
        .node(opened)
        .moves
        .iter()
        .map(|&(_, to)| to)
        .collect();
    targets.sort_unstable();
    targets.dedup();
    targets.into_iter().filter(is_body).map(width).max()
}
