//! Keeps what is known of a text's lines, so that asking for locations takes linear time.

use crate::location::{Location, Mark};
use crate::text::Text;

#[cfg(feature = "std")]
pub(crate) use shared::Locator;

/// Without `std` there is no lock to share anything by, so each lexer has only its own last place.
#[cfg(not(feature = "std"))]
#[derive(Debug, Default)]
pub(crate) struct Locator(Option<Mark>);

#[cfg(not(feature = "std"))]
impl Locator {
    /// The location of `offset` in `text`, whose first byte has the mark `first`.
    pub(crate) fn locate(&mut self, text: &Text<'_>, first: Mark, offset: usize) -> Location {
        let last = self.0.get_or_insert(first);

        last.move_to(text, first.location, offset)
    }

    #[inline(always)]
    pub(crate) fn for_clone(&self, _: usize) -> Self {
        Locator(self.0)
    }
}

#[cfg(feature = "std")]
mod shared {
    use std::sync::{Arc, Mutex, OnceLock, PoisonError};
    use std::vec::Vec;

    use super::{Location, Mark, Text};

    /// The distance between two marks of the index. Up to here, counting afresh is quick enough.
    const SPACING: usize = 512;

    /// A lexer and all its clones share one, so that no line is counted twice.
    #[derive(Debug, Default)]
    pub(crate) struct Locator {
        /// What a clone was given. Putting that into a new `OnceLock` would take longer than a token.
        inherited: Option<Arc<Mutex<Known>>>,
        own: OnceLock<Arc<Mutex<Known>>>,
    }

    #[derive(Debug, Default)]
    struct Known {
        last: Option<Mark>,
        /// A mark for every [`SPACING`] bytes. It stays empty while the offsets only go forward.
        index: Vec<Mark>,
    }

    impl Locator {
        /// The location of `offset` in `text`, whose first byte has the mark `first`.
        #[inline]
        pub(crate) fn locate(&mut self, text: &Text<'_>, first: Mark, offset: usize) -> Location {
            if text.bytes.len() <= SPACING {
                let mut mark = first;
                return mark.move_to(text, first.location, offset);
            }

            let known = self.known().lock();
            known
                .unwrap_or_else(PoisonError::into_inner)
                .locate(text, first, offset)
        }

        /// The locator for a clone of a lexer that has come `distance` bytes into its text.
        #[inline(always)]
        pub(crate) fn for_clone(&self, distance: usize) -> Self {
            Locator {
                inherited: (distance > SPACING).then(|| self.known().clone()),
                own: OnceLock::new(),
            }
        }

        #[inline(always)]
        fn known(&self) -> &Arc<Mutex<Known>> {
            (self.inherited.as_ref()).unwrap_or_else(|| self.own.get_or_init(Arc::default))
        }
    }

    impl Known {
        #[inline]
        fn locate(&mut self, text: &Text<'_>, first: Mark, offset: usize) -> Location {
            let mark = self.last.get_or_insert(first);
            let wanted = (offset - text.start) / SPACING;
            let is_far = !self.index.is_empty() && offset > mark.offset + SPACING;

            if offset < mark.offset || is_far {
                while self.index.len() <= wanted {
                    let mut next = *self.index.last().unwrap_or(&first);

                    next.move_to(
                        text,
                        first.location,
                        text.start + self.index.len() * SPACING,
                    );
                    self.index.push(next);
                }
                *mark = self.index[wanted];
            }

            mark.move_to(text, first.location, offset)
        }
    }
}
