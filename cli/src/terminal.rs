//! Speaks to the person at the terminal: messages on standard error, colour, and safe text.

use std::borrow::Cow;
use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstyle::{AnsiColor, Style};

/// Whether to colour what goes to `stream`: only on a terminal, and never under `NO_COLOR`.
pub(crate) fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// `wanted` if standard error has colour, and otherwise no style.
pub(crate) fn style(wanted: Style) -> Style {
    if has_colour(&io::stderr()) {
        wanted
    } else {
        Style::new()
    }
}

pub(crate) fn error(message: impl Display) {
    say("error", AnsiColor::BrightRed, message);
}

pub(crate) fn warning(message: impl Display) {
    say("warning", AnsiColor::Yellow, message);
}

pub(crate) fn note(message: impl Display) {
    say("note", AnsiColor::BrightGreen, message);
}

/// Prints diagnostics that are already drawn.
pub(crate) fn diagnostics(text: &str) {
    // If standard error fails, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{}", text.trim_end_matches('\n'));
}

fn say(level: &str, colour: AnsiColor, message: impl Display) {
    let style = style(colour.on_default().bold());
    let message = message.to_string();
    let lines: Vec<_> = message.split('\n').map(escape_controls).collect();
    diagnostics(&format!("{style}{level}{style:#}: {}", lines.join("\n")));
}

/// Spells out the characters that a terminal would obey rather than show.
pub(crate) fn escape_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }

    let mut escaped = String::new();
    for character in text.chars() {
        if is_control(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }

    Cow::Owned(escaped)
}

/// Control characters, and those that reorder the text around them.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
