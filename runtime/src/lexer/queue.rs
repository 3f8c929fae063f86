//! The tokens that a callback emitted, waiting to be handed out.

/// A queue that grows as needed, and allocates only once it is used.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct Queue<T>(alloc::collections::VecDeque<T>);

#[cfg(feature = "alloc")]
impl<T> Queue<T> {
    pub(crate) const fn new() -> Self {
        Queue(alloc::collections::VecDeque::new())
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn room(&self) -> usize {
        usize::MAX
    }

    pub(crate) fn front(&self) -> Option<&T> {
        self.0.front()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        self.0.push_back(item);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop_front()
    }
}

/// Sixteen emitted tokens, an error for any more, and the callback's own token.
#[cfg(not(feature = "alloc"))]
const CAPACITY: usize = 18;

/// A queue of fixed size.
#[cfg(not(feature = "alloc"))]
#[derive(Clone)]
pub(crate) struct Queue<T> {
    slots: [Option<T>; CAPACITY],
    first: usize,
    len: usize,
}

#[cfg(not(feature = "alloc"))]
impl<T> Queue<T> {
    pub(crate) const fn new() -> Self {
        Queue {
            slots: [const { None }; CAPACITY],
            first: 0,
            len: 0,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn room(&self) -> usize {
        CAPACITY - self.len
    }

    pub(crate) fn front(&self) -> Option<&T> {
        self.slots[self.first].as_ref()
    }

    /// The caller sees to it that there is room.
    pub(crate) fn push(&mut self, item: T) {
        self.slots[(self.first + self.len) % CAPACITY] = Some(item);
        self.len += 1;
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        let item = self.slots[self.first].take()?;

        self.first = (self.first + 1) % CAPACITY;
        self.len -= 1;
        Some(item)
    }
}
