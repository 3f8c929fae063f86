//! What to do with a match.
//!
//! Kinds are numbered from zero, mostly in the order of the enum's variants, so that making a token
//! is no work at all. Callbacks follow them. The numbers from [`FIRST_RESERVED`] up are the
//! engine's own.

use core::ops::Range;

/// The number of a kind, of a callback, or one of the constants of this module.
pub type Action = u16;

/// Kinds, callbacks and captures are numbered below this.
pub const FIRST_RESERVED: Action = 0xE000;

/// Each of these numbers one way in which a rule cuts its lexeme into captures.
pub const CAPTURES: Range<Action> = 0xD000..FIRST_RESERVED;

/// Each of these numbers a [`Shortcut`](super::Shortcut).
pub const SHORTCUTS: Range<Action> = FIRST_RESERVED..0xF000;

/// Each of these numbers a list that has the true action for each symbol that may come next.
pub const LOOK_AHEADS: Range<Action> = SHORTCUTS.end..SKIP;

/// Hand out nothing and go on.
pub const SKIP: Action = 0xFFF0;

/// No rule begins with this character. In the tables of the logos front end, any text that is no token.
pub const UNEXPECTED: Action = 0xFFF1;

/// The last state does not tell what the token is, so it must be read again with care.
pub const REREAD: Action = 0xFFF2;

/// Neither fast loop has a token ready.
pub const UNREAD: Action = 0xFFF3;

/// The token must be read again by the loop that decodes. It depends on a character of several bytes,
/// or it is a word that the keywords' hash cannot decide.
pub const DECODE: Action = 0xFFF5;

/// The input has ended, for now or for good.
pub const STOP: Action = 0xFFF4;
