//! Draws a row's ratios as a bar chart in SVG: a panel for each input, a bar for each contender.

use std::fmt::Write;

use anyhow::{Context, Result};

use crate::figure::{Figure, Ratio};

const COLUMNS: usize = 3;
const MARGIN: usize = 16;
const TITLE_HEIGHT: usize = 44;
const PANEL_WIDTH: usize = 280;
const LABEL_WIDTH: usize = 72;
const LONGEST_BAR: f64 = 160.0;
const LINE_HEIGHT: usize = 19;

const LEXLOOM_COLOUR: &str = "#1f6fb5";
const PEER_COLOUR: &str = "#a6adb5";

const PEERS: [&str; 5] = ["logos", "re2c", "flex", "textbook", "regex-automata"];

/// The contender that is not drawn. It is so far ahead of every lexer that their bars would be too
/// short to read.
const LEFT_OUT: &str = "reading";

type Bar<'a> = (&'a Figure, &'a Ratio);

/// The chart of the first row in `figures` that has races.
pub fn draw(figures: &[Figure]) -> Result<String> {
    let mut bars: Vec<Bar> = figures
        .iter()
        .filter(|figure| figure.contender != LEFT_OUT && !figure.is_mean())
        .filter_map(|figure| Some((figure, figure.ratio.as_ref()?)))
        .collect();

    let (first, Ratio { baseline, .. }) = *bars.first().context("there is no race to draw")?;
    bars.retain(|(figure, _)| figure.row == first.row);

    let panels: Vec<_> = bars.chunk_by(|a, b| a.0.input == b.0.input).collect();
    let best = bars
        .iter()
        .map(|(_, ratio)| ratio.median)
        .fold(1.0, f64::max);
    let most_bars = panels.iter().map(|panel| panel.len()).max().unwrap_or(0);

    let panel_height = (most_bars + 2) * LINE_HEIGHT;
    let width = 2 * MARGIN + COLUMNS * PANEL_WIDTH;
    let height = MARGIN + TITLE_HEIGHT + panels.len().div_ceil(COLUMNS) * panel_height;

    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="{MARGIN}" y="28" font-size="15">Speed as a multiple of {} (longer is faster; lexloom and its engines in blue)</text>
"#,
        escape(baseline)
    );

    for (index, panel) in panels.into_iter().enumerate() {
        let x = MARGIN + index % COLUMNS * PANEL_WIDTH;
        let y = MARGIN + TITLE_HEIGHT + index / COLUMNS * panel_height;

        writeln!(svg, r#"<g transform="translate({x} {y})">"#)?;
        draw_panel(&mut svg, panel, LONGEST_BAR / best)?;
        writeln!(svg, "</g>")?;
    }

    Ok(svg + "</svg>\n")
}

fn draw_panel(svg: &mut String, bars: &[Bar], scale: f64) -> Result<()> {
    let input = escape(&bars[0].0.input);
    writeln!(
        svg,
        r#"<text x="{LABEL_WIDTH}" font-weight="bold">{input}</text>"#
    )?;

    for (line, (figure, Ratio { median, .. })) in (1..).zip(bars) {
        let is_ours = !PEERS.contains(&figure.contender.as_str());
        let colour = if is_ours { LEXLOOM_COLOUR } else { PEER_COLOUR };
        let (y, length) = (line * LINE_HEIGHT, median * scale);

        writeln!(
            svg,
            r#"<g transform="translate({LABEL_WIDTH} {y})">
  <text x="-6" text-anchor="end">{}</text>
  <rect y="-11" width="{length:.1}" height="14" fill="{colour}"/>
  <text x="{length:.1}" dx="5">{median:.2}</text>
</g>"#,
            escape(&figure.contender)
        )?;
    }

    Ok(())
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
