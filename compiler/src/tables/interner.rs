//! Numbers values in the order in which they are first seen, so that equal ones are stored once.

use std::collections::HashMap;
use std::hash::Hash;

pub(super) struct Interner<T> {
    values: Vec<T>,
    indices: HashMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner {
            values: Vec::new(),
            indices: HashMap::new(),
        }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    /// The index of `value` among the [values](Self::values).
    pub(super) fn intern(&mut self, value: T) -> usize {
        *self.indices.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    pub(super) fn values(&self) -> &[T] {
        &self.values
    }
}
