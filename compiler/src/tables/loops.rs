//! The sets of bytes that the walk passes over without stepping: a state's loop, and a mode's blanks.

use lexloom_runtime::tables::StateId;
use lexloom_runtime::tables::symbol::Symbol;

use super::interner::Interner;
use super::machine::Machine;

/// The list and the bit of a set must each fit in a byte.
const MOST_SETS: usize = 8 * 256;

pub(super) struct LoopSets {
    over_bytes: bool,
    /// The symbols that have a character which is not ASCII.
    beyond_ascii: Vec<Symbol>,
    sets: Interner<Vec<bool>>,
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
            sets: Interner::default(),
        }
    }

    /// The set on which `id` stays as it is, or as a copy of itself. Zero is the empty set.
    pub(super) fn of_state(&mut self, machine: &Machine, id: StateId) -> u16 {
        let original = machine.original(id);
        let mut stays = Vec::new();

        for &(symbol, target) in &*machine.node(id).moves {
            if machine.original(target) == original {
                stays.resize(machine.symbols.count(), false);
                stays[symbol] = true;
            }
        }
        if stays.is_empty() {
            return 0;
        }

        let takes_all_others = self.beyond_ascii.iter().all(|&symbol| stays[symbol]);
        self.add(machine, &stays, takes_all_others)
    }

    /// The set of the bytes of which any run is skipped as a whole, however it is cut into tokens.
    ///
    /// A token that begins with a member must be a skip wherever it ends, and hold only members.
    pub(super) fn of_blanks(
        &mut self,
        machine: &Machine,
        starts: [StateId; 2],
        is_skip: impl Fn(StateId) -> bool,
    ) -> u16 {
        let mut is_blank = vec![false; machine.symbols.count()];
        let firsts = |symbol| {
            starts
                .into_iter()
                .filter_map(move |s| machine.node(s).next(symbol))
        };

        for symbol in machine.symbols.readable() {
            is_blank[symbol] = firsts(symbol).all(&is_skip);
        }

        loop {
            let is_harmless = |&id: &StateId| {
                let node = machine.node(id);

                is_skip(id)
                    && node.taking_end.is_none()
                    && node.moves.iter().all(|&(symbol, _)| is_blank[symbol])
            };

            let blanks = machine
                .symbols
                .readable()
                .filter(|&symbol| is_blank[symbol]);
            let all_harmless = machine
                .reachable(blanks.clone().flat_map(firsts))
                .iter()
                .all(is_harmless);
            if all_harmless {
                return self.add(machine, &is_blank, false);
            }

            let harmful: Vec<Symbol> = blanks
                .filter(|&symbol| !machine.reachable(firsts(symbol)).iter().all(is_harmless))
                .collect();
            for symbol in harmful {
                is_blank[symbol] = false;
            }
        }
    }

    /// In a lexer over text, `takes_all_others` is the answer for every byte that is not ASCII.
    fn add(&mut self, machine: &Machine, has_symbol: &[bool], takes_all_others: bool) -> u16 {
        let bytes = machine.symbols.of_byte.iter().enumerate();
        let set: Vec<bool> = bytes
            .map(|(byte, &symbol)| match byte < 0x80 || self.over_bytes {
                true => has_symbol[symbol],
                false => takes_all_others,
            })
            .collect();

        if !set.contains(&true) || self.sets.values().len() == MOST_SETS {
            return 0;
        }

        let index = self.sets.intern(set);
        u16::from_le_bytes([1 << (index % 8), (index / 8) as u8])
    }

    /// The lists of flags. There is always one, for the empty set to be looked up in.
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let mut flags = vec![0; self.sets.values().len().div_ceil(8).max(1) * 256];

        for (index, set) in self.sets.values().iter().enumerate() {
            for (flag, &is_member) in flags[index / 8 * 256..].iter_mut().zip(set) {
                *flag |= u8::from(is_member) << (index % 8);
            }
        }
        flags
    }
}
