//! The tokens that a callback emitted, waiting to be handed out.
//!
//! With `std` a clone copies only the first few, and shares the rest until it comes to them.

use alloc::collections::VecDeque;

#[derive(Clone)]
pub(super) struct Queue<T> {
    /// The first items. It is empty only if the whole queue is.
    near: VecDeque<T>,
    #[cfg(feature = "std")]
    far: Option<backlog::Backlog<T>>,
}

impl<T> Queue<T> {
    pub(super) const fn new() -> Self {
        Queue {
            near: VecDeque::new(),
            #[cfg(feature = "std")]
            far: None,
        }
    }

    /// How many more items fit.
    pub(super) fn room(&self) -> usize {
        usize::MAX
    }

    #[inline]
    pub(super) fn front(&self) -> Option<&T> {
        self.near.front()
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) {
        #[cfg(feature = "std")]
        if self.far.is_some() || self.near.len() == backlog::NEAR {
            return self
                .far
                .get_or_insert_with(backlog::Backlog::new)
                .push(item);
        }

        self.near.push_back(item);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T> {
        let item = self.near.pop_front();

        #[cfg(feature = "std")]
        if self.near.is_empty() && self.far.is_some() {
            self.far
                .take_if(|far| !far.move_first(backlog::NEAR, &mut self.near));
        }
        item
    }
}

#[cfg(feature = "std")]
mod backlog {
    use core::ops::Range;
    use std::collections::VecDeque;
    use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
    use std::vec::Vec;

    /// The most items that a clone copies at once.
    pub(super) const NEAR: usize = 16;

    /// A range of the items in a store that clones share.
    pub(super) struct Backlog<T> {
        store: Arc<Mutex<Store<T>>>,
        range: Range<usize>,
    }

    struct Store<T> {
        items: Vec<Option<T>>,
        /// Set by the first clone, since only there is `T` known to be `Clone`.
        copy: Option<fn(&T) -> T>,
    }

    impl<T> Backlog<T> {
        pub(super) fn new() -> Self {
            let store = Store {
                items: Vec::new(),
                copy: None,
            };

            Backlog {
                store: Arc::new(Mutex::new(store)),
                range: 0..0,
            }
        }

        #[cold]
        pub(super) fn push(&mut self, item: T) {
            let mut store = lock(&self.store);

            if store.items.len() == self.range.end {
                store.items.push(Some(item));
                self.range.end += 1;
                return;
            }
            drop(store);

            // A clone has added items of its own, so this queue needs a store to itself.
            let mut own = VecDeque::new();
            self.move_first(usize::MAX, &mut own);

            *self = Backlog::new();
            own.into_iter()
                .chain([item])
                .for_each(|item| self.push(item));
        }

        /// Moves up to `count` items to `out`. Returns whether any are left.
        #[cold]
        pub(super) fn move_first(&mut self, count: usize, out: &mut VecDeque<T>) -> bool {
            let mut store = lock(&self.store);
            let copy = store.copy.filter(|_| Arc::strong_count(&self.store) > 1);

            for index in self.range.by_ref().take(count) {
                let slot = &mut store.items[index];

                out.extend(match copy {
                    Some(copy) => slot.as_ref().map(copy),
                    None => slot.take(),
                });
            }
            !self.range.is_empty()
        }
    }

    impl<T: Clone> Clone for Backlog<T> {
        fn clone(&self) -> Self {
            lock(&self.store).copy = Some(T::clone);

            Backlog {
                store: Arc::clone(&self.store),
                range: self.range.clone(),
            }
        }
    }

    /// A panic in `T::clone` leaves the store as it was.
    fn lock<T>(store: &Mutex<T>) -> MutexGuard<'_, T> {
        store.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
