impl<'s> Lexer<'s> {
    /// What the callbacks share.
    #[must_use]
    pub fn state(&self) -> &UserState<'s> {
        &self.state
    }

    /// What the callbacks share, to be changed.
    pub fn state_mut(&mut self) -> &mut UserState<'s> {
        &mut self.state
    }

    /// Ends lexing and gives up the state.
    #[must_use]
    pub fn into_state(self) -> UserState<'s> {
        self.state
    }
}
