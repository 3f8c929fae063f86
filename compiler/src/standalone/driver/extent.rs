/// Where whole matches are being given back, in a mode of which depth, and how often so far.
#[derive(Clone, Copy)]
struct Stall {
    offset: usize,
    depth: usize,
    count: usize,
}

impl<'s> Lexer<'s> {
    /// The input that has not been lexed yet.
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'s Source {
        &self.source[self.scanner.span.end..]
    }

    /// Extends the current token by the first `length` bytes of the remainder.
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        self.move_end(self.scanner.span.end + self.remainder()[..length].len());
    }

    /// Keeps only the first `length` bytes of the current token. The rest is lexed again.
    ///
    /// To keep nothing makes sense along with a change of mode or state. If that happens 256 times
    /// at one place, with no `pop` to a shallower mode, the match stays whole and an error follows.
    ///
    /// # Panics
    ///
    /// If that would end past the token's end or inside a character.
    #[track_caller]
    pub fn shorten(&mut self, length: usize) {
        let span = self.span();
        let end = span.start + self.slice()[..length].len();

        if length == 0 && self.count_stall(span.start) > 256 {
            self.scanner.hold(true);
        } else if end < span.end {
            self.move_end(end);
        }
    }

    /// The error, if the current match is empty and callbacks keep undoing its change of mode.
    ///
    /// Lexing then goes on a character later, or ends if there is none.
    #[cfg(callbacks)]
    pub(super) fn break_stall(&mut self) -> Performed<'s> {
        let span = self.span();
        if !span.is_empty() || self.count_stall(span.start) <= 256 {
            return None;
        }

        let text = runtime::text::Text::whole(self.source.as_ref());
        if span.end < text.end() {
            self.move_end(span.end + text.unit_at(span.end).length().unwrap_or(1));
        } else {
            self.scanner.give_up(span);
        }
        Some(Error::of(cause::ErrorKind::NoProgress.into(), self.span()).raise())
    }

    fn count_stall(&mut self, offset: usize) -> usize {
        let depth = self.scanner.modes.depth();
        let first = Stall {
            offset,
            depth,
            count: 0,
        };

        (self.stall).take_if(|stall| stall.offset != offset || depth < stall.depth);
        let stall = self.stall.get_or_insert(first);

        stall.count += 1;
        stall.count
    }

    #[inline]
    fn move_end(&mut self, end: usize) {
        #[cfg(emit)]
        if let Some(span) = &mut self.emitted.span {
            *span = span.start.min(end)..end;
        }

        self.scanner.set_end(end);
    }
}
