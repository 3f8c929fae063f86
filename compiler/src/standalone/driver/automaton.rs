/// The state with no way on.
const TRAP: tables::StateId = 0;

/// A row of the transition table.
struct State {
    accepts: Option<&'static Rule>,
    #[cfg(eof)]
    /// The rule that accepts if the input ends here.
    at_end: Option<&'static Rule>,
    /// In a state that does not accept, the nearest rule that could.
    under_way: Option<&'static Rule>,
    moves: [tables::StateId; tables::SYMBOL_COUNT],
}

/// What happens when a pattern wins.
struct Rule {
    /// `None` skips the match.
    kind: Option<Kind>,
    #[cfg(modes)]
    change: Option<Change>,
    #[cfg(context)]
    context: Option<Context>,
    #[cfg(error_rules)]
    error: Option<&'static str>,
    #[cfg(callbacks)]
    callback: Option<u32>,
}

/// A state, and the offset of the next character that it reads.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Point {
    offset: usize,
    state: tables::StateId,
}

impl Point {
    #[inline]
    fn row(self) -> &'static State {
        &tables::STATES[self.state as usize]
    }

    /// The point one character on, unless the input ends or there is no move.
    #[inline]
    fn step(self, source: &Source) -> Option<Self> {
        let (symbol, width) = symbol_at(source, self.offset)?;
        let state = self.row().moves[symbol as usize];
        let offset = self.offset + width;

        (state != TRAP).then_some(Self { offset, state })
    }

    /// The last point that steps lead to.
    #[inline]
    fn walk(mut self, source: &Source) -> Self {
        while let Some(next) = self.step(source) {
            let is_in_loop = next.state == self.state;

            self = next;
            if is_in_loop {
                self.offset += self.loop_length(source);
            }
        }

        self
    }

    /// How many bytes keep the state as it is. No load here waits for the one before it.
    #[inline]
    fn loop_length(self, source: &Source) -> usize {
        let moves = &self.row().moves;
        let stays = |byte: &&u8| {
            let symbol = tables::BYTE_SYMBOLS.get(usize::from(**byte));

            symbol.is_some_and(|&symbol| moves[symbol as usize] == self.state)
        };

        bytes(source)[self.offset..]
            .iter()
            .take_while(stays)
            .count()
    }
}

#[cfg(not(bytes))]
#[inline]
fn bytes(source: &Source) -> &[u8] {
    source.as_bytes()
}

#[cfg(bytes)]
#[inline]
fn bytes(source: &Source) -> &[u8] {
    source
}

#[cfg(not(bytes))]
/// The symbol of the character at `offset`, and its length in bytes.
#[inline]
fn symbol_at(source: &Source, offset: usize) -> Option<(tables::Symbol, usize)> {
    let byte = *source.as_bytes().get(offset)?;

    match tables::BYTE_SYMBOLS.get(usize::from(byte)) {
        Some(&symbol) => Some((symbol, 1)),
        None => wide_symbol_at(source, offset),
    }
}

#[cfg(not(bytes))]
#[cold]
fn wide_symbol_at(source: &Source, offset: usize) -> Option<(tables::Symbol, usize)> {
    let character = source.get(offset..)?.chars().next()?;
    let ranges = &tables::WIDE_SYMBOLS;
    let (_, symbol) = ranges[ranges.partition_point(|&(last, _)| last < character)];

    Some((symbol, character.len_utf8()))
}

#[cfg(bytes)]
/// The symbol of the byte at `offset`, and its length.
#[inline]
fn symbol_at(source: &Source, offset: usize) -> Option<(tables::Symbol, usize)> {
    let byte = *source.get(offset)?;

    Some((tables::BYTE_SYMBOLS[usize::from(byte)], 1))
}
