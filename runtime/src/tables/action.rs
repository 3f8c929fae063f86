//! What to do with a match.
//!
//! Kinds are numbered from zero, mostly in the order of the enum's variants, so that making a token
//! is no work at all. Callbacks follow them. The numbers from [`FIRST_RESERVED`] up are the
//! engine's own.

/// The number of a kind, of a callback, or one of the constants of this module.
pub type Action = u16;

/// Kinds and callbacks are numbered below this.
pub const FIRST_RESERVED: Action = 0xE000;

/// In the lanes, plus the number of the last state: the match is right, and it changes the mode.
pub const CHANGE_MODE: Action = FIRST_RESERVED;

/// Hand out nothing and go on.
pub const SKIP: Action = 0xFFF0;

/// No rule begins with this character.
pub const UNEXPECTED: Action = 0xFFF1;

/// In the lanes: the state accepts, but as an error or with context, so plain longest-match decides.
pub const RECHECK: Action = 0xFFF2;

/// In the lanes: the state does not accept, so the scan must back up.
pub const TROUBLE: Action = 0xFFF3;

/// No token is waiting among those scanned ahead.
pub(crate) const NOTHING_SCANNED: Action = 0xFFF4;

/// An error whose details the scanner holds.
pub(crate) const FAULT: Action = 0xFFF5;

/// The input has ended, for now or for good.
pub(crate) const STOP: Action = 0xFFF6;
