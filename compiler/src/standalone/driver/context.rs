/// The start states of the two sides of `head / tail`.
#[derive(Clone, Copy)]
struct Context {
    head: tables::StateId,
    tail: tables::StateId,
}

impl Lexer<'_> {
    /// For a rule with trailing context, the end of the longest head whose rest is a tail.
    #[inline]
    fn head_end(&self, found: Match) -> Option<usize> {
        let Context { head, tail } = found.rule.context?;
        let matched = &self.source[..found.end];
        let from = |offset, state| Point { offset, state };

        let is_followed_by_tail = |point: &Point| {
            let stop = from(point.offset, tail).walk(matched);

            #[cfg(eof)]
            if found.takes_end {
                return stop.offset == found.end && stop.row().at_end.is_some();
            }

            stop.offset == found.end && stop.row().accepts.is_some()
        };

        core::iter::successors(Some(from(self.offset, head)), |point| point.step(matched))
            .filter(|point| point.row().accepts.is_some())
            .filter(is_followed_by_tail)
            .map(|point| point.offset)
            .last()
    }
}
