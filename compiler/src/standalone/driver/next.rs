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

            let mut action = scan_quickly!(self.scanner, self.input(), |found| {
                self.plain(found.span.clone(), found.action)
            });

            if action >= action::FIRST_RESERVED {
                let outcome = match action {
                    action::REREAD | action::UNREAD => self.resolve(action),
                    _ => Ok(action),
                };
                let outcome = match outcome {
                    Ok(action::UNREAD) => continue,
                    Ok(action::STOP) => return None,
                    Ok(action::UNEXPECTED) => Err(cause::ErrorKind::Unexpected.into()),
                    _ => outcome,
                };

                action = match outcome {
                    Ok(action) => action,
                    // The variant stands for what is wrong with the input, not for lack of room.
                    #[cfg(error_variant)]
                    Err(fault) if is_about_input(fault) => tables::ERROR_ACTION,
                    Err(fault) => return Some(Error::of(fault, self.span()).raise()),
                };
                if let Some(token) = self.plain(self.span(), action) {
                    return Some(Ok(token));
                }
            }

            #[cfg(rejections)]
            if let item @ Some(_) = self.perform(action) {
                return item;
            }
        }
    }
}

impl<'s> Lexer<'s> {
    #[inline(always)]
    fn input(&self) -> Input<'s, TokenForks> {
        Input::new(TABLES, bytes_of(self.source), IS_UTF8)
    }

    /// The token for a match at `span`, if its `action` needs no parsing and no callback.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain(&self, span: Range<usize>, action: Action) -> Option<Token<'s>> {
        if !tables::PLAIN_ACTIONS.contains(&action) {
            return None;
        }

        // With the slice in hand, choosing the variant needs no branch.
        super::Token::from_slice(action, self.source.get(span).unwrap_or_default())
    }

    /// Goes on where the walk could not tell the token, or where `shorten` has met its limit.
    #[cold]
    #[inline(never)]
    fn resolve(&mut self, taken: Action) -> Result<Action, Fault> {
        if self.scanner.is_held() {
            self.scanner.hold(false);
            return Err(cause::ErrorKind::NoProgress.into());
        }

        self.scanner.resolve_in(taken, self.input(), true)
    }

    /// Runs the user's code for `action`.
    #[cfg(rejections)]
    #[inline]
    fn perform(&mut self, action: Action) -> Performed<'s> {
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
    ) -> Performed<'s> {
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
