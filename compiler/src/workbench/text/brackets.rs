//! Splitting text at the places that are outside all brackets.

/// Each character of `text` with its offset, and the number of brackets that are open around it.
///
/// A bracket counts as inside the pair that it belongs to. So does a character that is escaped,
/// as in `\)`, or quoted, as in `')'`. In a class, such as `[(]`, only square brackets count.
pub(in crate::workbench) fn depths(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let mut nesting = Nesting::default();
    let indices = text.char_indices();

    indices.map(move |(offset, c)| (offset, c, nesting.step(text, offset, c)))
}

/// How many more brackets `text` opens than it closes.
pub(in crate::workbench) fn balance(text: &str) -> isize {
    let mut nesting = Nesting::default();
    for (offset, c) in text.char_indices() {
        nesting.step(text, offset, c);
    }

    (nesting.open + nesting.open_classes) as isize - nesting.unmatched as isize
}

#[derive(Default)]
struct Nesting {
    open: usize,
    open_classes: usize,
    /// How many closing brackets had no partner.
    unmatched: usize,
    /// How many of the coming characters are escaped or quoted.
    literal: usize,
}

impl Nesting {
    /// Takes in the character `c`, which is at `offset` in `text`, and returns its depth.
    fn step(&mut self, text: &str, offset: usize, c: char) -> usize {
        let before = self.open + self.open_classes;
        if self.literal > 0 {
            self.literal -= 1;
            return before + 1;
        }

        match c {
            '\\' => self.literal = 1,
            '[' => self.open_classes += 1,
            ']' if self.open_classes > 0 => self.open_classes -= 1,
            _ if self.open_classes > 0 => {}
            '\'' | '"' if starts_quoted_character(text, offset) => self.literal = 2,
            '(' | '{' => self.open += 1,
            ')' | '}' if self.open > 0 => self.open -= 1,
            ')' | '}' => self.unmatched += 1,
            _ => {}
        }

        before.max(self.open + self.open_classes)
    }
}

/// Whether the quote at `offset` opens something like `','`, and is not the prime of `q'`.
pub(super) fn starts_quoted_character(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    let is_prime = before.ends_with(|c: char| c.is_alphanumeric() || c == '\'');

    !is_prime && after.chars().next() == after.chars().nth(2)
}

/// The trimmed pieces of `text` between the separators that are outside all brackets.
pub(in crate::workbench) fn split(text: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;

    for (offset, c, depth) in depths(text) {
        if depth == 0 && is_separator(c) {
            pieces.push(text[start..offset].trim());
            start = offset + c.len_utf8();
        }
    }

    pieces.push(text[start..].trim());
    pieces
}

/// The text between `open` and `close`, if that one pair of brackets is around all of `text`.
pub(in crate::workbench) fn inside(text: &str, open: char, close: char) -> Option<&str> {
    let inner = text.strip_prefix(open)?.strip_suffix(close)?;
    let mut nesting = Nesting::default();
    for (offset, c) in inner.char_indices() {
        nesting.step(inner, offset, c);
    }

    (nesting.unmatched == 0).then_some(inner)
}
