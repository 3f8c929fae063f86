//! The loop over tokens. It may run on any thread, so it only gathers, and prints nothing.

use lexloom_runtime::{DynamicToken, Error, ErrorKind};

use super::format::Token;
use super::{Scanner, Totals};

type Piece<'p, 's> = lexloom_runtime::Piece<'p, 's, DynamicToken<[u8]>>;

/// What to do with each piece of a file.
pub(super) struct Task<'a> {
    pub(super) scanner: &'a Scanner<'a>,
    /// What each line of output starts with.
    pub(super) line_prefix: &'a str,
    /// How many bytes of the file come before the lexer's first.
    pub(super) skipped: usize,
    /// How many errors are worth keeping for a message.
    pub(super) errors_wanted: u64,
}

/// What was found in a piece.
pub(super) struct Findings {
    pub(super) lines: Vec<u8>,
    pub(super) totals: Totals,
    /// The errors that were wanted, the first byte that is not UTF-8, and a token that was too long.
    pub(super) errors: Vec<Error>,
}

impl Task<'_> {
    pub(super) fn run(&self, piece: Piece<'_, '_>) -> Findings {
        let mut findings = Findings {
            lines: Vec::new(),
            totals: Totals::new(self.scanner.lexer.names().len()),
            errors: Vec::new(),
        };

        if self.scanner.only_counts {
            self.count(piece, &mut findings);
        } else {
            self.print(piece, &mut findings);
        }

        findings
    }

    fn count(&self, piece: Piece<'_, '_>, findings: &mut Findings) {
        let mut counts = std::mem::take(&mut findings.totals.by_kind);

        for item in piece {
            match item {
                Ok(token) => counts[token.index()] += 1,
                Err(error) => _ = self.note(error, findings),
            }
        }

        findings.totals.by_kind = counts;
    }

    fn print(&self, mut piece: Piece<'_, '_>, findings: &mut Findings) {
        while let Some(item) = piece.next() {
            let kind = item.as_ref().ok().map(|token| token.index());
            if let Err(error) = item
                && !self.note(error, findings)
            {
                continue;
            }

            let span = piece.span();
            let token = Token {
                kind,
                span: span.start + self.skipped..span.end + self.skipped,
                location: piece.location(),
                lexeme: piece.bytes(),
            };
            self.scanner
                .printer
                .token(&mut findings.lines, self.line_prefix, &token);
        }
    }

    /// Counts `error`, and keeps it if a message may need it. Returns whether it is a lexical
    /// error, which is printed among the tokens.
    #[cold]
    fn note(&self, error: Error, findings: &mut Findings) -> bool {
        let totals = &mut findings.totals;

        let (is_lexical, is_wanted) = match error.kind() {
            ErrorKind::TooLong { .. } => (false, true),
            ErrorKind::NotUtf8 => {
                totals.invalid_bytes += 1;
                (true, totals.invalid_bytes == 1)
            }
            _ => {
                totals.mismatches += 1;
                (true, totals.mismatches <= self.errors_wanted)
            }
        };

        findings.errors.extend(is_wanted.then_some(error));
        is_lexical
    }
}
