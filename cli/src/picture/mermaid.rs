//! Writes a diagram as a Mermaid flowchart, which Markdown hosts draw in place.

use std::fmt;

use super::{Diagram, label};

pub(super) struct Mermaid<'a>(pub(super) &'a Diagram);

impl fmt::Display for Mermaid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(diagram) = self;

        writeln!(f, "flowchart {}", if diagram.is_tree { "TD" } else { "LR" })?;

        for (id, node) in diagram.nodes.iter().enumerate() {
            let mut text = escape(&node.name);
            if let Some(caption) = &node.caption {
                text = format!("{text}<br>{}", escape(caption));
            }

            let rings = if diagram.is_tree {
                1
            } else {
                2 + usize::from(node.is_accepting)
            };
            writeln!(
                f,
                "    s{id}{}\"{text}\"{}",
                "(".repeat(rings),
                ")".repeat(rings)
            )?;

            if node.is_start {
                writeln!(f, "    start{id}[\" \"] --> s{id}")?;
                writeln!(f, "    style start{id} fill:none,stroke:none")?;
            }
        }

        for edge in &diagram.edges {
            let (from, to) = (edge.from, edge.to);

            if diagram.is_tree {
                writeln!(f, "    s{from} --- s{to}")?;
            } else {
                writeln!(f, "    s{from} -->|\"{}\"| s{to}", escape(&edge.label))?;
            }
        }

        Ok(())
    }
}

/// Mermaid reads HTML and Markdown inside quotes, so punctuation goes as a numbered entity unless
/// neither could give it a meaning.
fn escape(text: &str) -> String {
    let lines: Vec<String> = label::lines(text)
        .iter()
        .map(|line| escape_line(line))
        .collect();

    lines.join("<br>")
}

fn escape_line(line: &str) -> String {
    let mut escaped = String::new();

    for (index, character) in line.char_indices() {
        let is_plain = !character.is_ascii_punctuation()
            || "[]{},/?'^".contains(character)
            || (character == '-' && index > 0);

        if is_plain {
            escaped.push(character);
        } else {
            escaped.push_str(&format!("#{};", u32::from(character)));
        }
    }

    escaped
}
