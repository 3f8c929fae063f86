use self::runtime::tables::ModeChange;

impl Lexer<'_> {
    /// The mode in which the next token is looked for.
    #[must_use]
    #[inline]
    pub fn mode(&self) -> Mode {
        tables::MODES[usize::from(self.scanner.modes.current())]
    }

    /// Replaces the current mode, as `goto` does.
    #[inline]
    pub fn set_mode(&mut self, mode: Mode) {
        // Only a push or a pop can fail.
        let _ = self.change_mode(ModeChange::Goto(mode as u16));
    }

    /// Remembers the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// If 256 modes are remembered already. The mode then stays.
    #[inline]
    pub fn push_mode(&mut self, mode: Mode) -> Result<(), Error> {
        self.change_mode(ModeChange::Push(mode as u16))
    }

    /// Returns to the mode remembered last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode was pushed. The mode then stays.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(ModeChange::Pop)
    }

    #[inline]
    fn change_mode(&mut self, change: ModeChange) -> Result<(), Error> {
        let outcome = self.scanner.change_mode(change);

        outcome.map_err(|kind| Error::of(kind.into(), self.span()))
    }
}
