//! Reading and changing the mode from outside the rules.

use super::Lexer;
use super::lexable::Lexable;
use crate::tables::ModeChange;
use crate::{Error, ErrorKind};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The mode in which the next token is looked for.
    pub fn mode(&self) -> T::Mode {
        T::mode_with_id(self.scanner.modes.current())
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: T::Mode) {
        // Replacing cannot fail.
        let _ = self.change_mode(ModeChange::Goto(T::mode_id(mode)));
    }

    /// Remembers the current mode and enters `mode`, as `push` does.
    ///
    /// Without an allocator a 33rd push changes nothing and makes the next item an error.
    ///
    /// # Examples
    ///
    /// A parser that has read a command takes the rest of the line as it is.
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         Word -> letter+;
    ///
    ///         #[allow(unused_mode)]
    ///         mode Raw {
    ///             Line -> until "\n";
    ///         }
    ///     }
    /// }
    ///
    /// let mut lex = Token::lexer("echo 1 + 2\nexit");
    /// assert_eq!(lex.next(), Some(Ok(Token::Word)));
    ///
    /// lex.push_mode(lexloom::Mode::<Token>::Raw);
    /// assert_eq!(lex.next(), Some(Ok(Token::Line)));
    ///
    /// lex.pop_mode()?;
    /// assert_eq!(lex.next(), Some(Ok(Token::Word)));
    /// # Ok::<(), lexloom::Error>(())
    /// ```
    pub fn push_mode(&mut self, mode: T::Mode) {
        if let Err(kind) = self.change_mode(ModeChange::Push(T::mode_id(mode))) {
            self.emit_error(kind);
        }
    }

    /// Returns to the mode remembered last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode was pushed. The mode then stays.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(ModeChange::Pop)
            .map_err(|kind| Error::new(kind, self.span()))
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.unpeek();
        self.scanner.change_mode(change)
    }
}
