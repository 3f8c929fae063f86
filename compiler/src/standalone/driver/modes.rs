#[derive(Clone, Copy)]
enum Change {
    Push(Mode),
    Pop,
    Goto(Mode),
}

/// The current mode, and those that `pop` returns to.
#[derive(Clone)]
struct Modes {
    current: Mode,
    below: [Mode; Modes::DEEPEST],
    depth: usize,
}

impl Modes {
    const DEEPEST: usize = 256;

    fn new() -> Self {
        Self {
            current: Mode::Main,
            below: [Mode::Main; Self::DEEPEST],
            depth: 0,
        }
    }

    fn apply(&mut self, change: Change) -> Result<(), ErrorKind> {
        self.current = match change {
            Change::Push(mode) => {
                *self.below.get_mut(self.depth).ok_or(ErrorKind::OutOfRoom)? = self.current;
                self.depth += 1;
                mode
            }
            Change::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::NothingToPop)?;
                self.below[self.depth]
            }
            Change::Goto(mode) => mode,
        };

        Ok(())
    }
}

impl Lexer<'_> {
    /// The mode in which the next token is looked for.
    #[must_use]
    pub fn mode(&self) -> Mode {
        self.modes.current
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: Mode) {
        self.modes.current = mode;
    }

    /// Remembers the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// If 256 modes are remembered already. The mode then stays.
    pub fn push_mode(&mut self, mode: Mode) -> Result<(), Error> {
        self.change_mode(Change::Push(mode))
    }

    /// Returns to the mode remembered last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode was pushed. The mode then stays.
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.change_mode(Change::Pop)
    }

    fn change_mode(&mut self, change: Change) -> Result<(), Error> {
        let outcome = self.modes.apply(change);

        outcome.map_err(|kind| Error::new(kind, self.span(), None))
    }
}
