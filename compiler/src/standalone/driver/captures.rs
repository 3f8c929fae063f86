/// Where one part of a lexeme ends.
#[derive(Clone, Copy)]
pub(super) enum Cut {
    /// This many bytes after it starts.
    After(usize),
    /// This many bytes before the lexeme's end.
    Leaving(usize),
    /// Where the context of this arm says. The flag tells whether the match took the end of input.
    Found(u32, bool),
}

impl<'s> Lexer<'s> {
    /// Cuts the lexeme into parts, and hands out the `token` that they make.
    #[inline(always)]
    pub(super) fn capture<const N: usize>(
        &self,
        kind: Kind,
        cuts: [Cut; N],
        token: impl FnOnce([&'s Source; N]) -> Option<Token<'s>>,
    ) -> Performed<'s> {
        let mut rest = self.slice();

        let parts = cuts.map(|cut| {
            let length = match cut {
                Cut::After(length) => length,
                Cut::Leaving(length) => rest.len() - length,
                Cut::Found(arm, takes_end) => {
                    #[cfg(not(bytes))]
                    let bytes = rest.as_bytes();
                    #[cfg(bytes)]
                    let bytes = rest;

                    runtime::walk::first_part(TABLES, arm, bytes, takes_end)
                }
            };

            let part;
            (part, rest) = rest.split_at(length);
            part
        });

        Some(token(parts).map_or_else(|| self.reject(Some(kind)), Ok))
    }
}
