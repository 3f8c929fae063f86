#[cfg(not(bytes))]
const IS_UTF8: bool = true;
#[cfg(bytes)]
const IS_UTF8: bool = false;

#[inline(always)]
fn bytes_of(source: &Source) -> &[u8] {
    #[cfg(not(bytes))]
    let source = source.as_bytes();

    source
}

impl<'s> Iterator for Lexer<'s> {
    type Item = Item<'s>;

    // An item that a call writes through a pointer would make the caller's loop keep every item in
    // memory. So the cold path returns a number, and the item is built here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            #[cfg(emit)]
            if let item @ Some(_) = self.emitted.take() {
                return item;
            }

            let bytes = bytes_of(self.source);
            let mut found = self.scanner.walk::<TokenForks, IS_UTF8>(TABLES, bytes);

            // A fork's action is a constant, and the optimiser would branch on the others too if
            // they shared its code.
            if let Some(token) = self.take_plain(&found, found.is_from_fork) {
                return Some(Ok(token));
            }

            if found.action >= action::FIRST_RESERVED
                && !self
                    .scanner
                    .settle::<TokenForks, IS_UTF8>(TABLES, bytes, &mut found)
            {
                let outcome = match found.action {
                    action::REREAD | action::UNREAD => self.resolve(found.action),
                    action => Ok(action),
                };
                let outcome = match outcome {
                    Ok(action::SKIP | action::UNREAD) => continue,
                    Ok(action::STOP) => return None,
                    Ok(action::UNEXPECTED) => Err(cause::ErrorKind::Unexpected.into()),
                    _ => outcome,
                };

                let action = match outcome {
                    Ok(action) => action,
                    // The variant stands for what is wrong with the input, not for lack of room.
                    #[cfg(error_variant)]
                    Err(fault) if is_about_input(fault) => tables::ERROR_ACTION,
                    Err(fault) => return Some(Error::of(fault, self.span()).raise()),
                };
                found = self.scanner.reopen(action);
            }

            if let Some(token) = self.take_plain(&found, true) {
                return Some(Ok(token));
            }
            self.scanner.advance_to(found.span);

            #[cfg(rejections)]
            if let item @ Some(_) = self.perform(found.action) {
                return item;
            }
        }
    }
}

impl<'s> Lexer<'s> {
    /// If `is_due`, and `found` needs no parsing and no callback, takes it and returns its token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_plain(&mut self, found: &Match, is_due: bool) -> Option<Token<'s>> {
        if !is_due || !tables::PLAIN_ACTIONS.contains(&found.action) {
            return None;
        }

        // With the slice in hand, choosing the variant needs no branch.
        #[cfg(slices)]
        let slice = self.source.get(found.span.clone()).unwrap_or_default();
        #[cfg(not(slices))]
        let slice = self.source;

        let token = super::Token::from_slice(found.action, slice)?;
        self.scanner.advance_to(found.span.clone());
        Some(token)
    }

    /// Goes on where the walk could not tell the token, or where `shorten` has met its limit.
    #[cold]
    #[inline(never)]
    fn resolve(&mut self, taken: Action) -> Result<Action, Fault> {
        if self.scanner.is_held() {
            self.scanner.hold(false);
            return Err(cause::ErrorKind::NoProgress.into());
        }

        (self.scanner).resolve_in::<TokenForks>(taken, TABLES, bytes_of(self.source), true)
    }

    /// Runs the user's code for `action`.
    #[cfg(rejections)]
    #[inline]
    fn perform(&mut self, action: Action) -> Step<'s> {
        let item = super::Token::from_lexer(action, self);
        #[cfg(emit)]
        let item = self.queue_behind_emitted(item);

        item
    }

    /// The error for a match that was refused.
    #[cfg(rejections)]
    #[cold]
    fn reject(&self, kind: Option<Kind>) -> Item<'s> {
        let label = kind.map_or("skipped text", Kind::label);

        Error::new(ErrorKind::Rejected, self.span(), Some(label)).raise()
    }

    /// Hands to `variant` the payload that `convert` makes of the slice as text.
    #[cfg(parsing)]
    #[inline]
    pub(super) fn parse<P>(
        &self,
        kind: Kind,
        convert: impl FnOnce(&'s str) -> Option<P>,
        variant: impl FnOnce(P) -> Token<'s>,
    ) -> Step<'s> {
        #[cfg(bytes)]
        let payload = core::str::from_utf8(self.slice()).ok().and_then(convert);
        #[cfg(not(bytes))]
        let payload = convert(self.slice());

        Some(
            payload
                .map(variant)
                .map_or_else(|| self.reject(Some(kind)), Ok),
        )
    }
}

#[cfg(error_variant)]
#[inline]
fn is_about_input(fault: Fault) -> bool {
    use cause::ErrorKind::{NoProgress, OutOfRoom};

    !matches!(fault.kind, NoProgress | OutOfRoom)
}
