//! Diagnostics drawn as rustc draws its own.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::Diagnostic;
use crate::source::{SourceFile, Span};

/// Places further apart than this many lines are drawn as separate snippets.
const NEARBY_LINES: usize = 200;

pub(super) fn draw(diagnostic: &Diagnostic, source: &SourceFile, colour: bool) -> String {
    let level = diagnostic.lint.map_or(Level::ERROR, |_| Level::WARNING);
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));

    // The renderer reads all the text that it is given, so it gets only the lines that matter.
    for excerpt in excerpts(diagnostic, source) {
        let mut snippet = Snippet::source(&source.text()[excerpt.range()])
            .path(source.name())
            .line_start(source.line(excerpt.start));

        for (index, label) in diagnostic.labels.iter().enumerate() {
            if excerpt.start <= label.span.start && label.span.end <= excerpt.end {
                let kind = match index {
                    0 => AnnotationKind::Primary,
                    _ => AnnotationKind::Context,
                };
                let range = label.span.start - excerpt.start..label.span.end - excerpt.start;
                let text = Some(&label.text).filter(|text| !text.is_empty());
                snippet = snippet.annotation(kind.span(range).label(text));
            }
        }
        group = group.element(snippet);
    }

    for (title, text) in diagnostic.footers() {
        group = group.element(Level::NOTE.with_name(title).message(text));
    }

    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group])
}

/// Runs of whole lines that between them hold every label. The first holds the main one.
fn excerpts(diagnostic: &Diagnostic, source: &SourceFile) -> Vec<Span> {
    let mut excerpts: Vec<Span> = Vec::new();

    for label in &diagnostic.labels {
        let lines = source.lines_around(label.span);
        let distance = |other: &Span| source.line(other.start).abs_diff(source.line(lines.start));

        match excerpts.iter_mut().find(|e| distance(e) <= NEARBY_LINES) {
            Some(near) => *near = Span::new(near.start.min(lines.start), near.end.max(lines.end)),
            None => excerpts.push(lines),
        }
    }

    excerpts
}
