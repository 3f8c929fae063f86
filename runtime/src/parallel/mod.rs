//! Lexing one input on several threads, by guess and repair.
//!
//! The input is cut at even distances. A lexer that is shown the text only up to a cut stops, as a
//! stream does, before the first match that more text could change. A worker guesses that place by
//! lexing a short warm-up before its piece, and goes on from there to the next cut. Its work counts
//! only if the true lexer stopped at the very place that it guessed, in the same modes. Otherwise
//! the true lexer does the piece itself, so the result never depends on a guess.
//!
//! No worker reads outside its warm-up and its piece, and the true lexer reads on from where it
//! stopped. So the time is linear, however long the tokens and however bad the guesses.

mod columns;
mod guess;
mod piece;

use alloc::vec::Vec;

use rayon::prelude::*;

use crate::lexer::Window;
use crate::scanner::{Modes, Scanner};
use crate::{Lexable, Lexer};
use guess::WarmUp;
use piece::Pieces;

pub use piece::Piece;

/// Long enough to make the warm-up a small part, and short enough to be cheap to do again.
const PIECE_SIZE: usize = 256 << 10;

/// Few comments and strings are longer than this.
const WARM_UP_SIZE: usize = 8 << 10;

/// How many pieces a thread is given before the guesses are checked.
const PIECES_PER_THREAD: usize = 32;

/// A piece that was lexed from a guess.
struct Guessed<R> {
    offset: usize,
    modes: Modes,
    result: R,
    /// The scanner as the piece left it.
    scanner: Scanner,
}

impl<'s, T: Lexable<'s, State: Clone + Sync>> Lexer<'s, T> {
    /// Cuts the remaining tokens into pieces, calls `map` on them on the threads of the current
    /// rayon pool, and returns the results in order.
    ///
    /// The pieces that are returned hold exactly the tokens that [`next`](Iterator::next) would
    /// give. But `map` is also called on pieces that began at a wrong guess, and those results are
    /// dropped. So it should have no side effects, and should not panic on a lexical error.
    ///
    /// It works on a stream's [batch](crate::Batch) too, given a megabyte or more for each thread:
    /// see [`Stream::with_batch_size`](crate::Stream::with_batch_size).
    /// Short input, and any input for rules with callbacks, is one piece on the calling thread.
    ///
    /// # Examples
    ///
    /// ```
    /// lexloom::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token {
    ///         skip r"\s+";
    ///         Int(u32) -> digit+;
    ///     }
    /// }
    ///
    /// let text = "1 2 3\n".repeat(100_000);
    ///
    /// // An error is returned and not unwrapped, since a wrong guess can make one that is not real.
    /// let sums = Token::lexer(&text).par_map(|piece| {
    ///     piece.map(|token| token.map(|Token::Int(number)| number)).sum::<Result<u32, _>>()
    /// });
    ///
    /// assert_eq!(sums.into_iter().sum::<Result<u32, _>>(), Ok(600_000));
    /// ```
    pub fn par_map<R: Send>(&mut self, map: impl Fn(Piece<'_, 's, T>) -> R + Sync) -> Vec<R> {
        let piece_size = match rayon::current_num_threads() {
            1 => usize::MAX,
            _ => PIECE_SIZE,
        };

        self.par_map_sized(piece_size, WARM_UP_SIZE, map)
    }

    /// [`Self::par_map`] with sizes of the caller's choice, so that tests can cut short inputs.
    #[doc(hidden)]
    pub fn par_map_sized<R: Send>(
        &mut self,
        piece_size: usize,
        warm_up_size: usize,
        map: impl Fn(Piece<'_, 's, T>) -> R + Sync,
    ) -> Vec<R> {
        self.unpeek();

        let (text, origin) = (self.text(), self.origin());
        let mut start = self.scanner.horizon().max(self.span().end);
        let is_divisible = T::CALLBACKS.is_empty() && !self.scanner.is_held();

        if !is_divisible || self.scanner.is_finished() || text.end() - start <= piece_size {
            return alloc::vec![self.map_tokens(None, map)];
        }

        // What was scanned ahead may run past the first cut.
        self.scanner.forget_text(0);

        let round_size = PIECES_PER_THREAD * rayon::current_num_threads();
        let (mut failed_rounds, mut rounds_alone) = (0, 0_usize);
        let mut results = Vec::new();
        let mut mark = self.first_mark();

        while start < text.end() {
            let pieces = Pieces::new(text, origin, mark, start, piece_size, round_size);
            let guesses = match rounds_alone {
                0 => self.guess_all(&pieces, warm_up_size, &map),
                _ => Vec::new(),
            };
            let kept = self.repair(&pieces, guesses, &map, &mut results);

            // Where guessing does not pay, it is tried ever more rarely.
            if rounds_alone > 0 {
                rounds_alone -= 1;
            } else if kept * 4 < pieces.len() {
                failed_rounds += 1;
                rounds_alone = 2_usize.saturating_pow(failed_rounds);
            } else {
                failed_rounds = 0;
            }

            start = pieces.end();
            mark = pieces.into_mark();
        }

        results
    }

    /// Lexes each piece from a guess at its start.
    fn guess_all<R: Send>(
        &self,
        pieces: &Pieces<'s>,
        warm_up_size: usize,
        map: &(impl Fn(Piece<'_, 's, T>) -> R + Sync),
    ) -> Vec<Guessed<R>> {
        let (tables, source, state) = (self.tables, self.source, &self.state);
        let (origin, limits) = (self.origin(), self.window_limits());
        let warm_up = WarmUp::new(tables, &self.scanner, warm_up_size);

        let guess = |index| {
            let before = pieces.text_before(index);
            let (window, scanner) = (Window::new(before, origin, limits), warm_up.run(&before));
            let mut lexer = Lexer::in_window(tables, source, window, scanner, state.clone());

            Guessed {
                offset: lexer.scanner.span.end,
                modes: lexer.scanner.modes.clone(),
                result: lexer.map_piece(pieces, index, map),
                scanner: lexer.scanner,
            }
        };

        let indices = (0..pieces.len()).into_par_iter();
        indices.with_max_len(1).map(guess).collect()
    }

    /// Keeps the pieces that were guessed right, and lexes the others. Returns how many it kept.
    fn repair<R>(
        &mut self,
        pieces: &Pieces<'s>,
        guesses: Vec<Guessed<R>>,
        map: &impl Fn(Piece<'_, 's, T>) -> R,
        results: &mut Vec<R>,
    ) -> usize {
        let mut guesses = guesses.into_iter();
        let mut kept = 0;

        for index in 0..pieces.len() {
            let is_right = |guess: &Guessed<R>| {
                guess.offset == self.scanner.span.end && guess.modes == self.scanner.modes
            };

            if let Some(guess) = guesses.next().filter(is_right) {
                self.scanner = guess.scanner;
                results.push(guess.result);
                kept += 1;
            } else {
                results.push(self.map_piece(pieces, index, map));
            }
        }

        kept
    }
}
