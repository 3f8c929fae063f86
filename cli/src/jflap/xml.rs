//! Reads XML into a tree of elements that know their lines.

use lexloom_runtime::support::count_newlines;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Remark;

/// JFLAP's own elements nest five deep.
const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Element {
    pub(super) name: String,
    pub(super) line: usize,
    pub(super) text: String,
    attributes: Vec<(String, String)>,
    children: Vec<Element>,
}

impl Element {
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key == name);

        found.map(|(_, value)| value.as_str())
    }

    pub(super) fn children(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.children(name).next()
    }

    pub(super) fn required(&self, name: &str) -> Result<&Self, Remark> {
        self.child(name)
            .ok_or_else(|| self.remark(format!("<{}> has no <{name}>", self.name)))
    }

    /// The text of a child that means the same when it is missing as when it is empty.
    pub(super) fn text_of(&self, name: &str) -> &str {
        self.child(name).map_or("", |child| &child.text)
    }

    /// A new element that holds `text`, and that messages place on the same line as this one.
    pub(super) fn new_beside(&self, name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            line: self.line,
            text: text.to_owned(),
            ..Self::default()
        }
    }

    pub(super) fn with_children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub(super) fn with_attribute(mut self, name: &str, value: &str) -> Self {
        self.attributes.push((name.to_owned(), value.to_owned()));
        self
    }

    pub(super) fn remark(&self, message: impl Into<String>) -> Remark {
        Remark {
            line: self.line,
            message: message.into(),
        }
    }
}

/// Parses `text`. The result stands for the whole document: it has no name, and holds the root.
pub(super) fn parse(text: &str) -> Result<Element, Remark> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;

    let mut tree = Tree {
        current: Element {
            line: 1,
            ..Element::default()
        },
        open: Vec::new(),
    };
    let (mut line, mut counted) = (1, 0);

    loop {
        let offset = reader.buffer_position() as usize;
        line += count_newlines(&text.as_bytes()[counted..offset]);
        counted = offset;

        let added = match reader.read_event() {
            Ok(Event::Eof) => return tree.finish(),
            Ok(event) => tree.add(event, line),
            Err(error) => Err(error.into()),
        };

        added.map_err(|error| Remark {
            line,
            message: format!("malformed XML: {error}"),
        })?;
    }
}

type Cause = Box<dyn std::error::Error>;

struct Tree {
    current: Element,
    /// The ancestors of `current`.
    open: Vec<Element>,
}

impl Tree {
    fn add(&mut self, event: Event<'_>, line: usize) -> Result<(), Cause> {
        match event {
            Event::Start(_) if self.open.len() == MAX_DEPTH => {
                return Err(format!("elements nest more than {MAX_DEPTH} deep").into());
            }
            Event::Start(tag) => {
                let parent = std::mem::replace(&mut self.current, element(&tag, line)?);
                self.open.push(parent);
            }
            Event::End(_) => {
                let parent = self.open.pop().ok_or("an end tag has no start")?;
                let child = std::mem::replace(&mut self.current, parent);
                self.current.children.push(child);
            }
            // Space that holds a line break is indentation. A lone space may be a symbol.
            Event::Text(text) if text.contains('\n') => self.current.text += text.trim(),
            Event::Text(text) => self.current.text += &text,
            Event::CData(text) => self.current.text += &text,
            Event::GeneralRef(name) => self.current.text += &unescape(&format!("&{};", &*name))?,
            _ => {}
        }

        Ok(())
    }

    fn finish(self) -> Result<Element, Remark> {
        if self.open.is_empty() {
            return Ok(self.current);
        }

        let message = format!("malformed XML: <{}> is never closed", self.current.name);
        Err(self.current.remark(message))
    }
}

fn element(tag: &BytesStart<'_>, line: usize) -> Result<Element, Cause> {
    let mut attributes = Vec::new();

    for attribute in tag.attributes() {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;

        attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
    }

    Ok(Element {
        name: tag.name().as_ref().to_owned(),
        line,
        attributes,
        ..Element::default()
    })
}
