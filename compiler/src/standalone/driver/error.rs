/// A piece of input that gave no token. Lexing goes on after it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    span: Range<usize>,
    label: Option<&'static str>,
}

/// The message for a limit of `shorten`. It has no kind of its own, since programs in the file's crate
/// may match on all the kinds.
const NO_PROGRESS: &str = "callbacks give this text back for ever, and none of them takes it";

/// Why a piece of input gave no token.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule begins with this character.
    Unexpected,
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
    /// More modes are pushed than the lexer has room for.
    OutOfRoom,
}

impl Error {
    #[inline]
    fn new(kind: ErrorKind, span: Range<usize>, label: Option<&'static str>) -> Self {
        Self { kind, span, label }
    }

    /// The error for what the scanner reports.
    #[inline]
    fn of(fault: Fault, span: Range<usize>) -> Self {
        let label = fault.label.map(|index| {
            let runtime::held::Held::Static(text) = TABLES.label(index);
            text
        });

        let (kind, label) = match fault.kind {
            cause::ErrorKind::Unfinished => (ErrorKind::Unfinished, label),
            cause::ErrorKind::Malformed { at } => (ErrorKind::Malformed { at }, label),
            cause::ErrorKind::Declared => (ErrorKind::Declared, label),
            cause::ErrorKind::NothingToPop => (ErrorKind::NothingToPop, label),
            cause::ErrorKind::OutOfRoom => (ErrorKind::OutOfRoom, label),
            cause::ErrorKind::NoProgress => (ErrorKind::Rejected, Some(NO_PROGRESS)),
            _ => (ErrorKind::Unexpected, label),
        };
        Self::new(kind, span, label)
    }

    /// Why there is no token.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the input that the error covers.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The readable name of the token that was under way or was refused.
    #[must_use]
    pub fn label(&self) -> Option<&str> {
        (self.label).filter(|&label| self.kind != ErrorKind::Declared && label != NO_PROGRESS)
    }

    /// The message without its place, for callers that show the place themselves.
    #[must_use]
    pub fn message(&self) -> impl fmt::Display {
        Message(self.kind, self.label.unwrap_or("a token"))
    }

    /// The error as the lexer hands it out.
    #[inline]
    fn raise<T, E: From<Self>>(self) -> Result<T, E> {
        Err(self.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bytes {:?}: {}", self.span, self.message())
    }
}

impl core::error::Error for Error {}

#[cfg(error_type)]
/// For `type Error = ();`.
impl From<Error> for () {
    fn from(_: Error) {}
}

struct Message(ErrorKind, &'static str);

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(kind, label) = *self;

        match kind {
            ErrorKind::Unexpected => f.write_str("unexpected character"),
            ErrorKind::Unfinished => write!(f, "{label} starts here and does not end"),
            ErrorKind::Malformed { at } => {
                write!(f, "{label} starts here and cannot go on at byte {at}")
            }
            ErrorKind::Declared => f.write_str(label),
            ErrorKind::Rejected if label == NO_PROGRESS => f.write_str(label),
            ErrorKind::Rejected => write!(f, "not valid as {label}"),
            ErrorKind::NothingToPop => f.write_str("this closes a mode, but none is open"),
            ErrorKind::OutOfRoom => f.write_str("too many modes are open"),
        }
    }
}
