//! What is done with the tokens. `native/consumer.h` does the same in C.

use std::ops::Range;

/// Takes tokens one at a time, inside a contender's loop.
pub trait Consumer: Default {
    /// Takes the next token.
    fn take(&mut self, kind: u16, span: Range<usize>);
}

/// One of the consumers that are timed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Workload {
    /// See [`Fold`].
    Fold,
    /// See [`Branch`].
    Branch,
}

/// Folds every token into a digest. Each token depends on the last by only two cycles of work.
#[derive(Default)]
pub struct Fold(pub u64);

impl Consumer for Fold {
    #[inline(always)]
    fn take(&mut self, kind: u16, span: Range<usize>) {
        let (start, end) = (span.start as u64, span.end as u64);
        let token = (start + 2 * end) ^ u64::from(kind);

        self.0 = self.0.rotate_left(5).wrapping_add(token);
    }
}

/// Branches eight ways on the kind, as a parser does.
#[derive(Default)]
pub struct Branch(pub u64);

impl Consumer for Branch {
    #[inline(always)]
    fn take(&mut self, kind: u16, span: Range<usize>) {
        let (start, end) = (span.start as u64, span.end as u64);

        self.0 = match kind % 8 {
            0 => self.0.wrapping_add(start),
            1 => self.0.wrapping_sub(end),
            2 => self.0.rotate_left(3) ^ start,
            3 => self.0.rotate_left(7).wrapping_add(end),
            4 => self.0.wrapping_mul(3) ^ end,
            5 => self.0.wrapping_mul(5).wrapping_sub(start),
            6 => self.0.swap_bytes().wrapping_add(start),
            _ => !self.0 ^ (end - start),
        };
    }
}

/// Keeps every token, for the check that comes before the timing.
#[derive(Default)]
pub struct Record(pub Vec<(u16, Range<usize>)>);

impl Consumer for Record {
    fn take(&mut self, kind: u16, span: Range<usize>) {
        self.0.push((kind, span));
    }
}

impl Record {
    /// The digest that `workload` makes of these tokens.
    pub fn digest(&self, workload: Workload) -> u64 {
        match workload {
            Workload::Fold => self.replay::<Fold>().0,
            Workload::Branch => self.replay::<Branch>().0,
        }
    }

    fn replay<C: Consumer>(&self) -> C {
        let mut consumer = C::default();

        for (kind, span) in &self.0 {
            consumer.take(*kind, span.clone());
        }

        consumer
    }
}
