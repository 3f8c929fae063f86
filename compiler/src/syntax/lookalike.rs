//! The characters that textbooks, slides and word processors put in place of ASCII.

/// The letters that stand for the empty word.
pub(crate) const EPSILONS: [char; 8] = ['ε', 'ϵ', 'ɛ', '𝜀', '𝜖', 'λ', '𝜆', 'Λ'];

/// The ASCII character that `c` stands for outside a literal, or else `c`.
pub(super) fn plain(c: char) -> char {
    match c {
        '−' | '–' | '‐' | '‑' => '-',
        '∗' | '⋆' | '＊' => '*',
        '⁺' => '+',
        '∣' | '│' | '｜' | '∪' => '|',
        '∩' => '&',
        '¬' | '∼' => '~',
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ' ',
        _ => c,
    }
}

/// Like [`plain`], for a member of a class, where the signs of set theory and logic are themselves.
pub(crate) fn plain_member(c: char) -> char {
    match c {
        '∪' | '∩' | '¬' | '∼' | '│' | '⁺' => c,
        _ => plain(c),
    }
}

/// Whether `c` is an arrow. The last two are what the Symbol and Wingdings fonts paste as.
pub(crate) fn is_arrow(c: char) -> bool {
    matches!(c, '→' | '⟶' | '➔' | '➜' | '⭢' | '\u{f0ae}' | '\u{f0e0}')
}

/// Whether `c` is white space or cannot be seen at all.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
        )
}

/// Whether `c` marks an item of a list on a slide.
pub(super) fn is_bullet(c: char) -> bool {
    matches!(c, '•' | '◦' | '▪' | '‣' | '\u{f0b7}' | '\u{f0a7}')
}

/// The quotes that close a literal opened by `c`, if `c` opens one.
pub(super) fn closing_quotes(c: char) -> Option<&'static str> {
    match c {
        '"' => Some("\""),
        '\'' => Some("'"),
        '“' | '”' | '„' => Some("”“"),
        '‘' | '’' | '‚' => Some("’‘"),
        _ => None,
    }
}

pub(super) fn is_epsilon(text: &str) -> bool {
    text.parse().is_ok_and(|only| EPSILONS.contains(&only))
}

pub(super) fn is_empty_set(text: &str) -> bool {
    matches!(text, "∅" | "Ø" | "⌀")
}
