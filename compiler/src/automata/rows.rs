//! Many short lists in one allocation.

/// A list of rows of differing lengths, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    pub(crate) fn new() -> Self {
        Self {
            bounds: vec![0],
            items: Vec::new(),
        }
    }

    /// Sorts `(row, item)` entries into `count` rows, keeping their order within each.
    pub(crate) fn grouped(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut bounds = vec![0; count + 1];
        entries.clone().for_each(|(row, _)| bounds[row + 1] += 1);
        for row in 0..count {
            bounds[row + 1] += bounds[row];
        }

        let mut items = vec![T::default(); bounds[count]];
        let mut free = bounds.clone();
        let (slots, free) = (&mut items[..], &mut free[..]);
        entries.for_each(|(row, item)| {
            slots[free[row]] = item;
            free[row] += 1;
        });

        Self { bounds, items }
    }

    /// Adds an item to the row that the next [`Self::end_row`] will complete.
    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub(crate) fn end_row(&mut self) {
        self.bounds.push(self.items.len());
    }

    pub(crate) fn push_row(&mut self, row: &[T]) {
        self.items.extend_from_slice(row);
        self.end_row();
    }

    #[inline(always)]
    pub(crate) fn row(&self, index: usize) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.items.as_slice()[bounds[index]..bounds[index + 1]]
    }

    /// The number of complete rows.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn item_count(&self) -> usize {
        self.items.len()
    }
}

/// Lists that are filled and emptied again and again, at a cost that ignores the unused ones.
#[derive(Debug)]
pub(crate) struct Buckets<T> {
    lists: Vec<Vec<T>>,
    used: Vec<usize>,
}

impl<T: Clone> Buckets<T> {
    pub(crate) fn new(count: usize) -> Self {
        Self {
            lists: vec![Vec::new(); count],
            used: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, bucket: usize, item: T) {
        let list = &mut self.lists.as_mut_slice()[bucket];
        if list.is_empty() {
            self.used.push(bucket);
        }
        list.push(item);
    }

    /// The buckets that hold something, in order, each with its number.
    pub(crate) fn filled(&mut self) -> impl Iterator<Item = (usize, &[T])> {
        let lists = self.lists.as_slice();

        // When many buckets are used, looking at them all is quicker than sorting.
        if self.used.len() * 8 < lists.len() {
            self.used.sort_unstable();
        } else {
            self.used.clear();
            for (bucket, list) in lists.iter().enumerate() {
                if !list.is_empty() {
                    self.used.push(bucket);
                }
            }
        }

        self.used.iter().map(|&bucket| (bucket, &*lists[bucket]))
    }

    pub(crate) fn clear(&mut self) {
        while let Some(bucket) = self.used.pop() {
            self.lists.as_mut_slice()[bucket].clear();
        }
    }
}
