//! Flex's definitions, and their use in patterns.
//!
//! Flex pastes a definition in as text, so it is read only where it is used, under the flags that
//! hold there. It keeps its name unless that would change its meaning.

use std::collections::HashMap;

use super::{Flags, Node, Parser, Pattern};
use crate::flex::{lossy, name_length};

/// A definition's name and its text.
type NameAndText<'a> = (&'a [u8], &'a [u8]);

/// How many times one rule may paste in a definition.
const MOST_PASTED: usize = 10_000;

#[derive(Default)]
pub(crate) struct Definitions<'a> {
    pub(crate) is_caseless: bool,
    /// The text and the line of each, by its name.
    texts: HashMap<&'a [u8], (&'a [u8], usize)>,
    /// Those that rules use by name, each after all that it uses.
    pub(crate) used: Vec<Definition>,
}

pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) line: usize,
    pub(crate) node: Node,
    is_nullable: bool,
}

impl<'a> Definitions<'a> {
    pub(crate) fn add(
        &mut self,
        name: &'a [u8],
        text: &'a [u8],
        line: usize,
    ) -> Result<(), String> {
        if text.is_empty() {
            return Err(format!(
                "the definition of `{}` has no pattern",
                lossy(name)
            ));
        }

        match self.texts.insert(name, (text, line)) {
            Some(_) => Err(format!("`{}` is defined twice", lossy(name))),
            None => Ok(()),
        }
    }

    /// The pattern that `text` starts with, and its length.
    pub(crate) fn read(&mut self, text: &'a [u8]) -> Result<(Pattern, usize), String> {
        let mut parser = Parser {
            flags: self.flags(),
            definitions: self,
            rest: text,
            waiting: Vec::new(),
            open: Vec::new(),
            depth: 0,
            pasted: 0,
        };

        let pattern = parser.pattern()?;
        Ok((pattern, text.len() - parser.rest.len()))
    }

    /// Whether `node` matches the empty text.
    pub(crate) fn is_nullable(&self, node: &Node) -> bool {
        match node {
            Node::Text { bytes, .. } => bytes.is_empty(),
            Node::Class(_) => false,
            Node::Name(index) => self.used[*index].is_nullable,
            Node::Repeat(inner, min, _) => *min == 0 || self.is_nullable(inner),
            Node::Sequence(parts) => parts.iter().all(|part| self.is_nullable(part)),
            Node::Choice(parts) => parts.iter().any(|part| self.is_nullable(part)),
        }
    }

    fn flags(&self) -> Flags {
        Flags {
            is_caseless: self.is_caseless,
            ..Flags::default()
        }
    }
}

impl<'a> Parser<'a, '_> {
    pub(super) fn name(&mut self) -> Result<Node, String> {
        let (name, text) = self
            .definition()?
            .ok_or("expected a name or a count after `{`")?;
        let written = lossy(name);
        self.advance(name.len() + 2);

        let keeps_name = self.flags == self.definitions.flags();
        let known = self
            .definitions
            .used
            .iter()
            .position(|used| used.name == written);
        if let Some(index) = known.filter(|_| keeps_name) {
            return Ok(Node::Name(index));
        }
        if self.open.contains(&name) {
            return Err(format!("`{written}` is defined in terms of itself"));
        }

        self.count_paste()?;
        let outer = (
            std::mem::replace(&mut self.rest, text),
            std::mem::take(&mut self.waiting),
        );
        self.open.push(name);
        let node = self.nested()?;
        if let Some(next) = self.rest.first() {
            return Err(format!(
                "the definition of `{written}` has a stray `{}`",
                next.escape_ascii()
            ));
        }
        self.open.pop();
        (self.rest, self.waiting) = outer;

        if !keeps_name {
            return Ok(node);
        }
        let is_nullable = self.definitions.is_nullable(&node);
        self.definitions.used.push(Definition {
            name: written,
            line: self.definitions.texts[name].1,
            node,
            is_nullable,
        });
        Ok(Node::Name(self.definitions.used.len() - 1))
    }

    /// The name and text of the definition that is used next, if one is.
    fn definition(&self) -> Result<Option<NameAndText<'a>>, String> {
        let Some(rest) = self.rest.strip_prefix(b"{") else {
            return Ok(None);
        };
        let (name, after) = rest.split_at(name_length(rest));
        if name.is_empty() || !after.starts_with(b"}") {
            return Ok(None);
        }

        match self.definitions.texts.get(name) {
            Some((text, _)) => Ok(Some((name, text))),
            None => Err(format!("`{{{}}}` is not defined", lossy(name))),
        }
    }

    /// Pastes in a definition that has `^` or `$`. Flex puts no parentheses around those.
    pub(super) fn paste_anchored(&mut self) -> Result<(), String> {
        while let Some((name, text)) = self.definition()?
            && (text.starts_with(b"^") || text.ends_with(b"$"))
        {
            self.count_paste()?;
            self.advance(name.len() + 2);
            self.waiting.push(std::mem::replace(&mut self.rest, text));
        }
        Ok(())
    }

    fn count_paste(&mut self) -> Result<(), String> {
        self.pasted += 1;
        if self.pasted > MOST_PASTED {
            return Err(format!(
                "this pattern pastes in more than {MOST_PASTED} definitions"
            ));
        }
        Ok(())
    }
}
