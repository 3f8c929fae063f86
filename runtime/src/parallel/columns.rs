//! The columns of an input that is lexed on several threads.

use alloc::vec;
use alloc::vec::Vec;

use rayon::prelude::*;

use crate::{Columns, Lexable, Lexer};

impl<'s, T: Lexable<'s, State: Clone + Sync>> Lexer<'s, T> {
    /// The same as [`columns`](Self::columns), on the threads of the current rayon pool.
    ///
    /// Joining the pieces takes a second copy of them. [`Self::par_map`] leaves them apart.
    pub fn par_columns(mut self) -> Columns<T::Kind> {
        let mut pieces: Vec<Columns<_>> = self.par_map(|piece| piece.spanned().collect());
        if pieces.len() == 1 {
            return pieces.remove(0);
        }

        Columns {
            kinds: join(&pieces, |piece| &piece.kinds),
            starts: join(&pieces, |piece| &piece.starts),
            ends: join(&pieces, |piece| &piece.ends),
        }
    }
}

/// One column of all the pieces, copied in parallel.
fn join<P, V: Copy + Default + Send + Sync>(pieces: &[P], column: fn(&P) -> &[V]) -> Vec<V> {
    let parts = pieces.iter().map(column);
    let mut joined = vec![V::default(); parts.clone().map(<[V]>::len).sum()];

    let mut rest = joined.as_mut_slice();
    let copies: Vec<_> = parts
        .filter_map(|part| Some((rest.split_off_mut(..part.len())?, part)))
        .collect();

    copies
        .into_par_iter()
        .for_each(|(room, part)| room.copy_from_slice(part));
    joined
}
