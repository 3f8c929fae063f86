//! How a command ends: with an exit status, or with an error that stopped it.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use lexloom_compiler::diagnostic::Diagnostics;
use lexloom_compiler::limits::Limit;
use lexloom_compiler::workbench;
use lexloom_runtime::Location;

use crate::terminal;

/// The exit status. When there are several results, the greatest stands for them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// Yes, or done.
    Yes = 0,
    /// No: there were lexical errors, a word was rejected, or languages differ.
    No = 1,
    /// Bad usage, or a file that cannot be used.
    Unusable = 2,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// What stops a command.
#[derive(Debug)]
pub(crate) enum Error {
    /// A sentence, to be printed after `error:`.
    Message(String),
    /// Errors that point into rules or a regex.
    Diagnostics(Box<Diagnostics>),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// A fault of a file, or of whatever else `place` names.
    pub(crate) fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Message(format!("{place}: {cause}"))
    }

    /// A file that the system would not read or write.
    pub(crate) fn file(name: impl Display, error: &io::Error) -> Self {
        let cause = error.to_string();
        let without_number = cause.split(" (os error").next().unwrap_or_default();

        Self::at(name, without_number)
    }

    /// The place and the cause on one line, with no excerpt of the source.
    pub(crate) fn summary(&self) -> String {
        match self {
            Self::Message(text) => text.clone(),
            Self::Output(error) => error.to_string(),
            Self::Diagnostics(errors) => {
                let Some(first) = errors.iter().find(|found| found.is_error()) else {
                    return errors.to_string();
                };

                let file = errors.file();
                let place = first.span().map(|span| {
                    let Location { line, column, .. } =
                        Location::START.after(file.text().as_bytes(), span.start, false);

                    format!("{}: line {line}, column {column}: ", file.name())
                });
                place.unwrap_or_default() + first.message()
            }
        }
    }

    /// Tells the user, and gives the status to end with.
    pub(crate) fn report(self) -> Status {
        match self {
            Self::Message(message) => terminal::error(message),
            Self::Diagnostics(errors) => {
                terminal::diagnostics(&errors.render(terminal::has_colour(&io::stderr())))
            }
            // The program that reads our output has closed the pipe, as `head` does. That is no
            // error.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return Status::Yes,
            Self::Output(error) => return Self::file("standard output", &error).report(),
        }

        Status::Unusable
    }
}

impl From<Diagnostics> for Error {
    fn from(diagnostics: Diagnostics) -> Self {
        Self::Diagnostics(Box::new(diagnostics))
    }
}

impl From<workbench::Error> for Error {
    fn from(error: workbench::Error) -> Self {
        let limit = match &error {
            workbench::Error::Limit(cause) => cause.limit(),
            workbench::Error::RegexTooLarge { .. } => Limit::NfaStates,
            _ => return Self::new(error),
        };

        let flag = limit.setting().replace('_', "-");
        Self::new(format_args!("{error}; raise the limit with `--{flag} N`"))
    }
}

/// Lets `?` follow a write to standard output. Errors of other files go through [`Error::file`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
