//! The causes of errors, which is all that the scanner knows of them.

/// An error as the scanner knows it: without its span, and with its label as a number.
#[derive(Debug, Clone, Copy)]
pub struct Fault {
    /// Why there is no token.
    pub kind: ErrorKind,
    /// The index of the label of the token that was under way, or of a rule's own message.
    pub label: Option<u32>,
}

impl From<ErrorKind> for Fault {
    fn from(kind: ErrorKind) -> Self {
        Fault { kind, label: None }
    }
}

/// Why a piece of input gave no token.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     enum Token { Text -> "'" letter* "'"; }
/// }
///
/// let error = Token::lexer("'open").find_map(Result::err).unwrap();
/// assert_eq!(error.kind(), lexloom::ErrorKind::Unfinished);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule begins with this character.
    Unexpected,
    /// This byte is no part of a UTF-8 character, and the rules are for text.
    NotUtf8,
    /// A token begins with this character, but its line or the input ends before it does.
    Unfinished,
    /// A token begins with this character, but cannot go on at a later one.
    Malformed {
        /// The offset of the character that does not fit.
        at: usize,
    },
    /// A rule that ends in `=> error "…"` matched. That text is the message.
    Declared,
    /// A rule matched, but its callback or its payload's `FromStr` refused the text.
    Rejected,
    /// A rule pops the mode, but none was pushed.
    NothingToPop,
    /// Without an allocator: more than 32 modes pushed, or 16 tokens emitted at once.
    OutOfRoom,
    /// A stream would have to buffer more than its limit to finish this token. The stream ends.
    TooLong {
        /// The limit, in bytes.
        limit: usize,
    },
    /// In a stream, a callback reached beyond its match by more than the stream's lookahead.
    NoLookahead,
    /// A token emitted in a stream borrowed from a batch that was dropped before it was read.
    Dropped,
    /// Callbacks that [peek](crate::Lexer::peek) at each other's tokens nested too deeply. The error
    /// covers all those tokens.
    TooDeep {
        /// How many peeks may be under way at once.
        limit: usize,
    },
    /// Callbacks gave a whole match back again and again at one place. This time it was kept.
    NoProgress,
}
