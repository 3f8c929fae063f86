//! The queue of emitted tokens in a build without an allocator.

/// Sixteen emitted tokens, an error for any more, and the callback's own token.
const CAPACITY: usize = 18;

#[derive(Clone)]
pub(super) struct Queue<T> {
    slots: [Option<T>; CAPACITY],
    first: usize,
    len: usize,
}

impl<T> Queue<T> {
    pub(super) const fn new() -> Self {
        Queue {
            slots: [const { None }; CAPACITY],
            first: 0,
            len: 0,
        }
    }

    /// How many more items fit.
    pub(super) fn room(&self) -> usize {
        CAPACITY - self.len
    }

    pub(super) fn front(&self) -> Option<&T> {
        self.slots.get(self.first)?.as_ref()
    }

    /// The caller sees to it that there is room.
    pub(super) fn push(&mut self, item: T) {
        self.slots[(self.first + self.len) % CAPACITY] = Some(item);
        self.len += 1;
    }

    pub(super) fn pop(&mut self) -> Option<T> {
        let item = self.slots.get_mut(self.first)?.take()?;

        self.first = (self.first + 1) % CAPACITY;
        self.len -= 1;
        Some(item)
    }
}
