//! Parses flex's patterns.

mod definitions;

use super::class::{self, Bytes};
use super::end_of;

pub(super) use definitions::Definitions;

/// How deeply groups, repetitions and definitions may nest.
const DEEPEST: usize = 100;

pub(super) struct Pattern {
    pub(super) starts_line: bool,
    pub(super) token: Node,
    /// What follows `/`. A last `$` is a newline here.
    pub(super) context: Option<Node>,
}

#[derive(Clone)]
pub(super) enum Node {
    Text {
        bytes: Vec<u8>,
        is_caseless: bool,
    },
    Class(Bytes),
    /// An index into [`Definitions::used`].
    Name(usize),
    Repeat(Box<Node>, u32, Option<u32>),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Flags {
    is_caseless: bool,
    dot_takes_newline: bool,
    ignores_space: bool,
}

struct Parser<'a, 'd> {
    definitions: &'d mut Definitions<'a>,
    rest: &'a [u8],
    /// What comes after `rest`, where that has been pasted in. The nearest is last.
    waiting: Vec<&'a [u8]>,
    /// The names of the definitions being read.
    open: Vec<&'a [u8]>,
    flags: Flags,
    depth: usize,
    pasted: usize,
}

impl<'a> Parser<'a, '_> {
    fn pattern(&mut self) -> Result<Pattern, String> {
        self.paste_anchored()?;
        let starts_line = self.eat(b'^');
        let token = self.choice()?;
        let mut context = if self.eat(b'/') {
            Some(self.choice()?)
        } else {
            None
        };

        if self.eat(b'$') && context.replace(self.text(vec![b'\n'])).is_some() || self.eat(b'/') {
            return Err(
                "a rule can have trailing context only once, and `$` counts as that".into(),
            );
        }
        if self.eat(b')') {
            return Err("this `)` closes nothing".into());
        }
        if !self.waiting.is_empty() {
            return Err("a definition holds a space that is not in quotes".into());
        }
        Ok(Pattern {
            starts_line,
            token,
            context,
        })
    }

    fn choice(&mut self) -> Result<Node, String> {
        let mut alternatives = vec![self.sequence()?];
        while self.eat(b'|') {
            alternatives.push(self.sequence()?);
        }

        Ok(if alternatives.len() == 1 {
            alternatives.remove(0)
        } else {
            Node::Choice(alternatives)
        })
    }

    fn sequence(&mut self) -> Result<Node, String> {
        let mut parts: Vec<Node> = Vec::new();

        while !self.at_end_of_sequence()? {
            match (parts.last_mut(), self.repeated()?) {
                (
                    Some(Node::Text { bytes, is_caseless }),
                    Node::Text {
                        bytes: more,
                        is_caseless: too,
                    },
                ) if *is_caseless == too => bytes.extend(more),
                (_, part) => parts.push(part),
            }
        }

        match parts.len() {
            0 => Err("expected a pattern; flex has no empty alternative, but has `\"\"`".into()),
            1 => Ok(parts.remove(0)),
            _ => Ok(Node::Sequence(parts)),
        }
    }

    fn at_end_of_sequence(&mut self) -> Result<bool, String> {
        self.pass_comments()?;
        self.paste_anchored()?;

        let is_end = |byte: &u8| matches!(byte, b' ' | b'\t' | b'\n');
        Ok(match self.rest {
            [b'$', ..] if self.depth == 0 => {
                let mut after = self.rest[1..]
                    .iter()
                    .chain(self.waiting.iter().rev().copied().flatten());
                after.next().is_none_or(is_end)
            }
            rest => rest
                .first()
                .is_none_or(|next| is_end(next) || b"|)/".contains(next)),
        })
    }

    fn repeated(&mut self) -> Result<Node, String> {
        let mut node = self.atom()?;

        for _ in 0..DEEPEST {
            self.pass_comments()?;
            let (min, max, length) = match self.rest {
                [b'*', ..] => (0, None, 1),
                [b'+', ..] => (1, None, 1),
                [b'?', ..] => (0, Some(1), 1),
                [b'{', b'0'..=b'9', ..] => {
                    counts(self.rest).ok_or("expected counts such as `{2}`, `{2,}` or `{2,5}`")?
                }
                _ => return Ok(node),
            };

            self.advance(length);
            node = Node::Repeat(Box::new(node), min, max);
        }
        Err(too_deep())
    }

    fn atom(&mut self) -> Result<Node, String> {
        let (node, length) = match self.rest {
            [b'(', ..] => return self.group(),
            [b'{', ..] => return self.name(),
            [b'"', ..] => self.string()?,
            [b'[', ..] => {
                let (members, length) = class::read(self.rest, self.flags.is_caseless)?;
                (Node::Class(members), length)
            }
            [b'.', ..] => {
                let left_out = Bytes::from_iter((!self.flags.dot_takes_newline).then_some(b'\n'));
                (Node::Class(class::complement(&left_out)), 1)
            }
            [sign @ (b'*' | b'+' | b'?' | b'}'), ..] => {
                let sign = char::from(*sign);
                return Err(format!(
                    "`{sign}` follows no pattern; to match it, write `\"{sign}\"`"
                ));
            }
            rest => {
                let (byte, length) = class::byte(rest).ok_or("the pattern ends in a backslash")?;
                (self.text(vec![byte]), length)
            }
        };

        self.advance(length);
        Ok(node)
    }

    fn string(&self) -> Result<(Node, usize), String> {
        let (mut bytes, mut at) = (Vec::new(), 1);

        while self.rest.get(at) != Some(&b'"') {
            let (byte, length) =
                class::byte(&self.rest[at..]).ok_or("this string has no closing `\"`")?;
            bytes.push(byte);
            at += length;
        }
        Ok((self.text(bytes), at + 1))
    }

    fn group(&mut self) -> Result<Node, String> {
        let outer = self.flags;
        self.advance(1);

        if self.eat(b'?') {
            let mut is_on = true;
            while !self.eat(b':') {
                match self.rest.first() {
                    Some(b'-') => is_on = false,
                    Some(b'i') => self.flags.is_caseless = is_on,
                    Some(b's') => self.flags.dot_takes_newline = is_on,
                    Some(b'x') => self.flags.ignores_space = is_on,
                    _ => {
                        return Err(
                            "after `(?` flex takes the flags `i`, `s` and `x`, and then `:`".into(),
                        );
                    }
                }
                self.advance(1);
            }
        }

        let node = self.nested()?;
        self.flags = outer;

        match self.rest.first() {
            Some(b')') => self.advance(1),
            Some(b'/') => return Err("trailing context cannot stand inside parentheses".into()),
            _ => return Err("this `(` has no closing `)`".into()),
        }
        Ok(node)
    }

    fn nested(&mut self) -> Result<Node, String> {
        if self.depth == DEEPEST {
            return Err(too_deep());
        }

        self.depth += 1;
        let node = self.choice()?;
        self.depth -= 1;
        Ok(node)
    }

    fn pass_comments(&mut self) -> Result<(), String> {
        loop {
            let length = match self.rest {
                [b'(', b'?', b'#', ..] => end_of(self.rest, b")"),
                [b'/', b'*', rest @ ..] if self.flags.ignores_space => {
                    end_of(rest, b"*/").map(|end| end + 2)
                }
                [b' ' | b'\t' | b'\n', ..] if self.flags.ignores_space => Some(1),
                _ => return Ok(()),
            };
            self.advance(length.ok_or("a comment in this pattern does not end")?);
        }
    }

    fn text(&self, bytes: Vec<u8>) -> Node {
        Node::Text {
            bytes,
            is_caseless: self.flags.is_caseless,
        }
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.rest.first() == Some(&byte);
        self.advance(usize::from(is_next));
        is_next
    }

    fn advance(&mut self, length: usize) {
        self.rest = &self.rest[length..];

        while self.rest.is_empty()
            && let Some(next) = self.waiting.pop()
        {
            self.rest = next;
        }
    }
}

/// The bounds of the `{2,5}` that `text` starts with, and its length.
fn counts(text: &[u8]) -> Option<(u32, Option<u32>, usize)> {
    let length = end_of(text, b"}")?;
    let inside = str::from_utf8(&text[1..length - 1]).ok()?;

    let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
    let (min, max) = (
        min.parse().ok()?,
        (!max.is_empty()).then(|| max.parse()).transpose().ok()?,
    );
    max.is_none_or(|max| min <= max)
        .then_some((min, max, length))
}

fn too_deep() -> String {
    format!("this pattern nests more than {DEEPEST} deep")
}
