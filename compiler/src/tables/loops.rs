//! Finds the sets of bytes that the walk can pass over without stepping through the table: those on
//! which a state loops, and the blanks that a mode skips.

use lexloom_runtime::tables::symbol::Symbol;
use lexloom_runtime::tables::{Sketch, StateId};

use super::machine::{Machine, Role};

/// The most sets that a mode can have. The states nearest its start get them, and any other loop is
/// stepped a byte at a time.
const SETS: usize = u16::BITS as usize;

pub(super) struct LoopSets {
    over_bytes: bool,
    /// The symbols that have a character which is not ASCII.
    pub(super) beyond_ascii: Vec<Symbol>,
    /// For each mode, whether each byte is in each of its sets.
    sets: Vec<Vec<Vec<bool>>>,
}

impl LoopSets {
    pub(super) fn new(machine: &Machine, over_bytes: bool) -> Self {
        let is_beyond = machine.symbols.beyond_ascii();

        LoopSets {
            over_bytes,
            beyond_ascii: machine
                .symbols
                .readable()
                .filter(|&s| is_beyond[s])
                .collect(),
            sets: vec![Vec::new(); machine.starts.len()],
        }
    }

    /// The set of bytes on which `id` moves to itself, or to another copy of the same state. Zero
    /// stands for the empty set.
    pub(super) fn of_state(&mut self, machine: &Machine, id: StateId) -> u16 {
        let original = machine.original(id);
        let mut stays = Vec::new();

        for &(symbol, target) in &*machine.node(id).moves {
            if machine.original(target) == original {
                stays.resize(machine.symbols.count(), false);
                stays[symbol] = true;
            }
        }
        if stays.is_empty() || machine.node(id).role == Role::Context {
            return 0;
        }

        let takes_all_others = self.beyond_ascii.iter().all(|&symbol| stays[symbol]);
        let bytes = machine.symbols.of_byte.iter().enumerate();
        let set: Vec<bool> = bytes
            .map(|(byte, &symbol)| match byte < 0x80 || self.over_bytes {
                true => stays[symbol],
                false => takes_all_others,
            })
            .collect();

        let sets = &mut self.sets[usize::from(machine.node(id).mode)];
        if !sets.contains(&set) && sets.len() < SETS && set.contains(&true) {
            sets.push(set.clone());
        }
        sets.iter()
            .position(|known| *known == set)
            .map_or(0, |index| 1 << index)
    }

    /// For each mode and byte, the bits of the sets that it is in.
    pub(super) fn flags(&self) -> Vec<u16> {
        let of_byte = |sets: &[Vec<bool>], byte: usize| {
            (sets.iter().rev()).fold(0, |bits, set| bits << 1 | u16::from(set[byte]))
        };

        (self.sets.iter())
            .flat_map(|sets| (0..256).map(move |byte| of_byte(sets, byte)))
            .collect()
    }

    /// The fields of each set's sketch.
    pub(super) fn sketches(&self) -> Vec<u8> {
        let slots = self
            .sets
            .iter()
            .flat_map(|sets| (0..SETS).map(|index| sets.get(index)));
        let sketches = slots.map(|set| set.map_or(Sketch::EMPTY, |set| sketch(set)));

        sketches
            .flat_map(
                |Sketch {
                     first,
                     last,
                     but: [a, b, c],
                 }| [first, last, a, b, c],
            )
            .collect()
    }
}

/// Approximates `set` by a range of bytes with at most three gaps, which a vector can test.
///
/// The range that covers the most of `set` is chosen, provided that text in the set will seldom
/// fall outside it. Control characters are rare in text, so they count for little.
fn sketch(set: &[bool]) -> Sketch {
    let weight = |byte: usize| match byte {
        _ if !set[byte] => 0,
        0x20..0x7F => 256,
        _ => 1,
    };
    let (mut best, mut best_weight) = (Sketch::EMPTY, 0);

    for first in (0..256).filter(|&byte| set[byte] && (byte == 0 || !set[byte - 1])) {
        let (mut gaps, mut total) = (Vec::new(), 0);

        for (last, &is_member) in set.iter().enumerate().skip(first) {
            if !is_member && gaps.len() == 3 {
                break;
            }
            gaps.extend((!is_member).then_some(last as u8));
            total += weight(last);

            if total > best_weight {
                // A sketch always has three gaps. An unneeded one repeats the first gap, or else is
                // put on a byte that text seldom has.
                let spare = gaps
                    .first()
                    .copied()
                    .unwrap_or(if first > 0 { 0 } else { u8::MAX });

                best_weight = total;
                best = Sketch {
                    first: first as u8,
                    last: last as u8,
                    but: std::array::from_fn(|index| gaps.get(index).copied().unwrap_or(spare)),
                };
            }
        }
    }

    match best_weight * 10 >= (0..256).map(weight).sum::<usize>() * 9 {
        true => best,
        false => Sketch::EMPTY,
    }
}

/// For each symbol, whether it is a blank: any run of blanks is skipped, however the rules divide
/// it into matches.
///
/// For that, every match that begins with a blank must hold only blanks, and be a skip wherever it
/// ends.
pub(super) fn blanks(machine: &Machine, starts: [StateId; 2], is_skip: &[bool]) -> Vec<bool> {
    let firsts = |symbol| {
        starts
            .into_iter()
            .filter_map(move |s| machine.node(s).next(symbol))
    };

    let mut is_blank = vec![false; machine.symbols.count()];
    for symbol in machine.symbols.readable() {
        is_blank[symbol] = firsts(symbol).all(|id| is_skip[id as usize]);
    }

    loop {
        let is_harmless = |&id: &StateId| {
            let node = machine.node(id);

            is_skip[id as usize]
                && node.taking_end.is_none()
                && node.moves.iter().all(|&(symbol, _)| is_blank[symbol])
        };

        let blanks = machine
            .symbols
            .readable()
            .filter(|&symbol| is_blank[symbol]);
        let harmful: Vec<Symbol> = blanks
            .filter(|&symbol| !machine.reachable(firsts(symbol)).iter().all(is_harmless))
            .collect();
        if harmful.is_empty() {
            return is_blank;
        }

        for symbol in harmful {
            is_blank[symbol] = false;
        }
    }
}
