//! The typed lexer that stands between the file's `Token` and the runtime's scanner.
//!
//! The files beside this one are its source, and are copied, not compiled here. Each `#[cfg(name)]`
//! in them is settled on the way, so that the file holds only what its rules use.

use super::conditions::settle;
use super::needs::Needs;

// Declared only so that rustfmt visits them.
#[cfg(any())]
#[path = "."]
mod parts {
    mod callbacks;
    mod captures;
    mod emit;
    mod error;
    mod extent;
    mod lexer;
    mod modes;
    mod next;
    mod state;
}

/// The source of the driver, without what `needs` does not ask for.
pub(super) fn source(needs: &Needs) -> String {
    let parts = [
        (include_str!("lexer.rs"), true),
        (include_str!("extent.rs"), true),
        (include_str!("next.rs"), true),
        (include_str!("state.rs"), needs.has("state")),
        (include_str!("emit.rs"), needs.has("emit")),
        (include_str!("error.rs"), true),
        (include_str!("modes.rs"), needs.has("modes")),
        (include_str!("callbacks.rs"), needs.has("callbacks")),
        (include_str!("captures.rs"), needs.has("captures")),
    ];

    let wanted = parts.into_iter().filter(|&(_, is_wanted)| is_wanted);
    let settled = wanted.map(|(text, _)| settle(text, |name| needs.has(name)).join("\n"));

    Vec::from_iter(settled).join("\n\n")
}
