/// The items that wait to be handed out.
#[derive(Clone)]
struct Emitted<I> {
    items: alloc::collections::VecDeque<(I, Range<usize>)>,
    /// The span of the last item, if it was one of these.
    span: Option<Range<usize>>,
}

impl<I> Emitted<I> {
    const NONE: Self = Self {
        items: alloc::collections::VecDeque::new(),
        span: None,
    };

    #[inline]
    fn take(&mut self) -> Option<I> {
        let (item, span) = self.items.pop_front().unzip();

        self.span = span;
        item
    }
}

impl<'s> Lexer<'s> {
    /// Hands out `token` before the current match's own, with an empty span at its start.
    pub fn emit(&mut self, token: Token<'s>) {
        let start = self.span().start;

        self.emit_at(token, start..start);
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

        self.emitted.items.push_back((Ok(token), span));
    }

    /// Gives a match's own `item` back, unless tokens were emitted that must go first.
    #[inline]
    fn queue_behind_emitted(&mut self, item: Performed<'s>) -> Performed<'s> {
        if self.emitted.items.is_empty() {
            return item;
        }

        self.emitted.items.push_back((item?, self.span()));
        None
    }
}
