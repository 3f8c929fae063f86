/// A rule that matches, and where its match ends.
#[derive(Clone, Copy)]
struct Match {
    rule: &'static Rule,
    end: usize,
    #[cfg(eof)]
    takes_end: bool,
}

impl<'s> Lexer<'s> {
    /// Moves the span to the next match. Gives its rule, or `None` when all is read.
    #[inline]
    fn scan(&mut self) -> Option<Result<&'static Rule, Error>> {
        let start = self.start_point();
        if start.offset == self.source.len() {
            self.span = start.offset..start.offset;

            #[cfg(eof)]
            if let Some(found) = self.first_try_at_eof(start) {
                return Some(self.accept(found));
            }

            #[cfg(end_variant)]
            if !core::mem::replace(&mut self.has_ended, true) {
                return Some(Ok(&tables::END));
            }

            return None;
        }

        // Most walks stop in a state that accepts, so they need not note the ones they pass.
        if self.dead_ends.are_behind(start) {
            let stop = start.walk(self.source);

            if let Some(found) = self.match_at(stop) {
                return Some(self.accept(found));
            }
        }

        Some(self.back_up(start))
    }

    #[inline]
    fn start_point(&self) -> Point {
        let offset = self.offset;

        #[cfg(modes)]
        let state = tables::STARTS[self.modes.current as usize];
        #[cfg(not(modes))]
        let state = tables::STARTS[0];
        #[cfg(anchors)]
        let state = state[usize::from(offset == 0 || bytes(self.source)[offset - 1] == b'\n')];

        Point { offset, state }
    }

    #[cfg(eof)]
    /// A rule that matches nothing but the end of the input fires once.
    fn first_try_at_eof(&mut self, start: Point) -> Option<Match> {
        let has_tried = core::mem::replace(&mut self.has_tried_eof, true);

        self.match_at(start).filter(|_| !has_tried)
    }

    /// The match that ends at `point`, if one does.
    #[inline]
    fn match_at(&self, point: Point) -> Option<Match> {
        let rule = point.row().accepts;
        #[cfg(eof)]
        let at_end = point
            .row()
            .at_end
            .filter(|_| point.offset == self.source.len());
        #[cfg(eof)]
        let rule = at_end.or(rule);

        rule.map(|rule| Match {
            rule,
            end: point.offset,
            #[cfg(eof)]
            takes_end: at_end.is_some(),
        })
    }

    /// Walks from `start` one step at a time, and returns to the last state that accepted.
    #[inline(never)]
    fn back_up(&mut self, start: Point) -> Result<&'static Rule, Error> {
        self.dead_ends.catch_up(self.source, start.offset);

        let mut dead_ends = self.dead_ends.clone();
        let (mut at, mut accepted) = (start, start);

        let stop = loop {
            let Some(next) = at.step(self.source) else {
                break at;
            };

            at = next;
            if self.match_at(at).is_some() {
                accepted = at;
            }
            if let Some(stop) = dead_ends.stop_after(self.source, at) {
                break stop;
            }
        };

        if at.offset - accepted.offset > DeadEnds::SHORTEST {
            self.dead_ends.remember(DeadEnd { at: accepted, stop });
        }

        match self.match_at(accepted) {
            Some(found) => self.accept(found),
            None => Err(self.unmatched(stop)),
        }
    }

    #[inline]
    fn accept(&mut self, found: Match) -> Result<&'static Rule, Error> {
        let end = found.end;
        #[cfg(context)]
        let end = self.head_end(found).unwrap_or(end);

        self.advance_to(end);

        #[cfg(modes)]
        if let Some(change) = found.rule.change {
            self.change_mode(change)?;
        }

        #[cfg(error_rules)]
        if let message @ Some(_) = found.rule.error {
            return Err(Error::new(ErrorKind::Declared, self.span(), message));
        }

        Ok(found.rule)
    }

    #[inline]
    fn advance_to(&mut self, end: usize) {
        self.span = self.offset..end;
        self.offset = end;
    }

    /// Passes over one character, from which a walk got as far as `stop` and found no match.
    fn unmatched(&mut self, stop: Point) -> Error {
        let rest = &bytes(self.source)[self.offset..];
        let first = rest[..rest.len().min(4)].utf8_chunks().next();
        let character = first.and_then(|chunk| chunk.valid().chars().next());

        self.advance_to(self.offset + character.map_or(1, char::len_utf8));

        let under_way = stop.row().under_way.filter(|_| stop.offset >= self.offset);
        let kind = match (under_way, bytes(self.source).get(stop.offset)) {
            (None, _) => ErrorKind::Unexpected,
            (Some(_), None | Some(b'\n' | b'\r')) => ErrorKind::Unfinished,
            (Some(_), Some(_)) => ErrorKind::Malformed { at: stop.offset },
        };

        Error::new(kind, self.span(), under_way.map(|rule| label(rule.kind)))
    }

    #[inline]
    fn perform(&mut self, rule: &Rule) -> Step<'s> {
        #[cfg(callbacks)]
        if let Some(callback) = rule.callback {
            return super::Token::from_callback(callback, self);
        }

        rule.kind.map(|kind| super::Token::from_kind(kind, self))
    }

    #[cfg(rejections)]
    /// The error for a match that was refused.
    #[cold]
    fn reject<T>(&self, kind: Option<Kind>) -> Result<T, Failure<'s>> {
        Error::new(ErrorKind::Rejected, self.span(), Some(label(kind))).raise()
    }

    #[cfg(parsing)]
    /// The payload that `convert` makes of the slice as text.
    #[inline]
    pub(super) fn payload<P, F>(&self, kind: Kind, convert: F) -> Result<P, Failure<'s>>
    where
        F: FnOnce(&'s str) -> Option<P>,
    {
        #[cfg(bytes)]
        let payload = core::str::from_utf8(self.slice()).ok().and_then(convert);
        #[cfg(not(bytes))]
        let payload = convert(self.slice());

        payload.map_or_else(|| self.reject(Some(kind)), Ok)
    }
}

/// What messages call a token of `kind`.
fn label(kind: Option<Kind>) -> &'static str {
    kind.map_or("skipped text", Kind::label)
}
