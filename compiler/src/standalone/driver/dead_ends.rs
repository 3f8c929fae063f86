/// A point from which the automaton goes on to `stop` and accepts nothing on the way.
#[derive(Clone, Copy)]
struct DeadEnd {
    at: Point,
    stop: Point,
}

impl DeadEnd {
    /// The same dead end from `offset` on, unless it has stopped by then.
    fn moved_to(mut self, source: &Source, offset: usize) -> Option<Self> {
        while self.at.offset < offset {
            self.at = self.at.step(source)?;
        }

        Some(self)
    }
}

/// The long back-ups that reach past the lexer's place.
///
/// Without them each of a thousand unclosed `/*` would be read to the end of the input. They
/// are stepped along beside later walks, and a walk that meets one can stop: it will fare no
/// better.
#[derive(Clone, Default)]
struct DeadEnds {
    slots: [Option<DeadEnd>; 8],
    /// All of them stop by this offset.
    horizon: usize,
}

impl DeadEnds {
    /// A back-up of no more bytes than this is cheaper to repeat than to remember.
    const SHORTEST: usize = 16;

    #[inline]
    fn are_behind(&self, start: Point) -> bool {
        self.horizon <= start.offset
    }

    /// Takes a free slot, or else that of the dead end which stops first.
    fn remember(&mut self, dead_end: DeadEnd) {
        let worth = |slot: &&mut Option<DeadEnd>| slot.map(|known| known.stop.offset);

        if let Some(slot) = self.slots.iter_mut().min_by_key(worth) {
            *slot = Some(dead_end);
        }
        self.horizon = self.horizon.max(dead_end.stop.offset);
    }

    /// Moves all to `offset`, and forgets those that stop or run into another.
    fn catch_up(&mut self, source: &Source, offset: usize) {
        for index in 0..self.slots.len() {
            let earlier = &self.slots[..index];
            let is_new = |new: &DeadEnd| earlier.iter().flatten().all(|old| old.at != new.at);
            let moved = self.slots[index].and_then(|known| known.moved_to(source, offset));

            self.slots[index] = moved.filter(is_new);
        }
    }

    /// Where a walk through `point` stops, if it is known to accept nothing more.
    fn stop_after(&mut self, source: &Source, point: Point) -> Option<Point> {
        if self.are_behind(point) {
            return None;
        }
        self.catch_up(source, point.offset);

        let met = self.slots.iter().flatten().find(|known| known.at == point);
        met.map(|known| known.stop)
    }
}
