impl<'s> Lexer<'s> {
    /// Hands out `token` before the current match's own, with an empty span at its start.
    pub fn emit(&mut self, token: Token<'s>) {
        self.emit_at(token, self.span.start..self.span.start);
    }

    /// As [`emit`](Self::emit), with a span of the caller's choice.
    ///
    /// # Panics
    ///
    /// If the span runs backwards, or an end of it is outside the input or in a character.
    #[track_caller]
    pub fn emit_at(&mut self, token: Token<'s>, span: Range<usize>) {
        let is_slice = self.source.get(span.clone()).is_some();
        assert!(is_slice, "the span {span:?} is no slice of the input");

        self.emitted.push_back((Ok(token), span));
    }

    /// Gives a match's own `item` back, unless tokens were emitted that must go first.
    #[inline]
    fn queue_behind_emitted(&mut self, item: Step<'s>) -> Step<'s> {
        if self.emitted.is_empty() {
            return item;
        }

        self.emitted.push_back((item?, self.span()));
        None
    }
}
