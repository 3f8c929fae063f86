//! Writes a flex pattern in the notation.

use super::class::{self, Bytes};
use super::pattern::Node;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Choice,
    Sequence,
    Prefix,
    Atom,
}

pub(super) struct Speller {
    /// The name of each definition.
    pub(super) names: Vec<String>,
    /// Whether the bytes beyond ASCII stand for the characters beyond it.
    pub(super) as_text: bool,
    /// Whether a pattern so far has had a byte that is not a character.
    pub(super) has_bytes: bool,
}

impl Speller {
    /// `node`, for a place where an operator that binds less tightly than `place` needs parentheses.
    pub(super) fn pattern(&mut self, node: &Node, place: Binding) -> String {
        let mut list = |parts: &[Node], joint, place| {
            parts
                .iter()
                .map(|part| self.pattern(part, place))
                .collect::<Vec<_>>()
                .join(joint)
        };

        let (text, binding) = match node {
            Node::Choice(parts) => (list(parts, " | ", Binding::Choice), Binding::Choice),
            Node::Sequence(parts) => (list(parts, " ", Binding::Sequence), Binding::Sequence),
            Node::Repeat(inner, min, max) => (
                self.pattern(inner, Binding::Atom) + &quantifier(*min, *max),
                Binding::Prefix,
            ),
            Node::Name(index) => (self.names[*index].clone(), Binding::Atom),
            Node::Class(members) => (self.class(members), Binding::Atom),
            Node::Text { bytes, is_caseless }
                if *is_caseless && bytes.iter().any(u8::is_ascii_alphabetic) =>
            {
                // Flex folds only ASCII, as `nocase` does in a literal of bytes.
                let is_text = bytes.is_ascii() || self.as_text;
                (
                    format!("nocase {}", self.literal(bytes, is_text)),
                    Binding::Prefix,
                )
            }
            Node::Text { bytes, .. } => (self.literal(bytes, true), Binding::Atom),
        };

        if binding < place {
            format!("({text})")
        } else {
            text
        }
    }

    fn literal(&mut self, bytes: &[u8], is_text: bool) -> String {
        if let Some(text) = str::from_utf8(bytes).ok().filter(|_| is_text) {
            return format!("{text:?}");
        }

        self.has_bytes = true;
        format!("b\"{}\"", bytes.escape_ascii())
    }

    fn class(&mut self, members: &Bytes) -> String {
        let high = members.range(0x80..).count();
        let is_text = high == 0 || self.as_text && high == 0x80;
        self.has_bytes |= !is_text;

        let others = class::complement(members);
        let regex = match (members.len(), others.first()) {
            (0, _) => return "∅".to_owned(),
            (1, _) => return self.literal(&Vec::from_iter(members.clone()), true),
            (_, None) => return "any".to_owned(),
            (255, Some(b'\n')) => ".".to_owned(),
            _ if high == 0x80 && (is_text || ranges(&others).len() < ranges(members).len()) => {
                format!("[^{}]", ranges(&others))
            }
            _ => format!("[{}]", ranges(members)),
        };

        let prefix = if is_text { "r" } else { "br" };
        let hashes =
            "#".repeat(usize::from(regex.contains('"')) + usize::from(regex.contains("\"#")));
        format!("{prefix}{hashes}\"{regex}\"{hashes}")
    }
}

fn quantifier(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

/// What stands between the brackets of a class. Signs are listed, since few know their order.
fn ranges(members: &Bytes) -> String {
    let members = Vec::from_iter(members.iter().copied());

    let spell = |run: &[u8]| match *run {
        [first, .., last]
            if run.len() > 8 || run.len() > 2 && run.iter().all(u8::is_ascii_alphanumeric) =>
        {
            format!("{}-{}", member(first), member(last))
        }
        _ => run.iter().copied().map(member).collect(),
    };
    members
        .chunk_by(|&byte, &next| byte + 1 == next)
        .map(spell)
        .collect()
}

fn member(byte: u8) -> String {
    match byte {
        b'\\' | b'[' | b']' | b'^' | b'-' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        _ => format!("\\x{byte:02X}"),
    }
}
