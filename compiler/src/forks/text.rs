//! The forks as Rust text, which the macros parse and a standalone file holds as it is.
//!
//! Bindings start with `lexloom_`, since a constant of the user's could turn them into patterns.

use lexloom_runtime::tables::StateId;
use lexloom_runtime::tables::action::DECODE;

use super::comparisons::Comparisons;
use super::hash::Hashed;
use super::names::Name;
use super::plan::{Ending, Fork, Run, Way, Ways, byte_count};
use super::ranges;

const FROM_START: &str = "_ => Reached::Start,";

const BYTES_PER_LINE: usize = 12;

pub(super) fn items(modes: &[Ways]) -> String {
    let arms = modes
        .iter()
        .enumerate()
        .filter(|(_, ways)| !ways.is_empty());
    let mut arms: Vec<_> = arms
        .map(|(mode, ways)| format!("{mode} => {},", first_choice(ways)))
        .collect();
    if arms.is_empty() {
        return String::new();
    }

    arms.push(FROM_START.to_owned());
    format!(
        "#[cfg_attr(not(debug_assertions), inline(always))]\n\
         fn follow(lexloom_first: ::core::primitive::u8, lexloom_walk: &mut Walk<'_>) -> Reached {}",
        block([format!("match lexloom_walk.mode() {}", block(arms))])
    )
}

fn first_choice(ways: &Ways) -> String {
    // Given each byte by itself, and not in ranges, rustc makes a single jump of the choice.
    let arms = ways.iter().map(|(bytes, way)| {
        let lines = bytes
            .chunks(BYTES_PER_LINE)
            .map(|line| Vec::from_iter(line.iter().map(|&byte| literal(byte))).join(" | "));

        format!(
            "{} => {}",
            Vec::from_iter(lines).join("\n| "),
            block(statements(way))
        )
    });

    let others = (byte_count(ways) < 256).then(|| FROM_START.to_owned());

    format!("match lexloom_first {}", block(arms.chain(others)))
}

fn statements(way: &Way) -> Vec<String> {
    match way {
        Way::Token(action) => vec![format!("Reached::Token({action})")],
        Way::Fork(fork) if fork.ways_back_to(fork.state) > 0 => {
            let choice = format!("break {};", choice(fork));
            let body = block(before_choice(fork).chain([choice]));

            vec![format!("'state_{:04x}: loop {body}", fork.state)]
        }
        Way::Fork(fork) => before_choice(fork).chain([choice(fork)]).collect(),
        Way::Back(state) => vec![format!("continue 'state_{state:04x};")],
        Way::Name(name) => vec![take_name(name)],
    }
}

fn before_choice(fork: &Fork) -> impl Iterator<Item = String> {
    let pass_over = match &fork.run {
        None => vec![],
        Some(Run::Short(set)) => vec![format!("pass_over({set})")],
        Some(Run::Uneven(set, ranges)) => {
            vec![format!("pass_over_uneven({set}, {})", range_list(ranges))]
        }
        Some(Run::Letters(set, ranges)) => vec![
            format!("take_letters({})", range_list(ranges)),
            format!("pass_over({set})"),
        ],
        Some(Run::Text(set, Comparisons { ranges, but })) => {
            vec![format!(
                "pass_over_long({set}, {}, {but:?})",
                range_list(ranges)
            )]
        }
    };
    let accepted = fork.accepted.map(|action| format!("accept({action})"));

    (pass_over.into_iter().chain(accepted)).map(|call| format!("lexloom_walk.{call};"))
}

fn choice(fork: &Fork) -> String {
    let in_table = reached_state(fork.state);
    let mut arms = Vec::new();

    for (bytes, way) in &fork.ways {
        let step = "lexloom_walk.step();".to_owned();
        let body = block([step].into_iter().chain(statements(way)));

        arms.push(format!("Some({}) => {body}", pattern(bytes)));
    }

    match &fork.ending {
        None => arms.push(format!("_ => {in_table},")),
        Some((ending, for_table)) => {
            arms.push(format!("{} => {in_table},", end_or(for_table)));
            arms.push(match ending {
                Ending::Token(action) => format!("_ => Reached::Token({action}),"),
                Ending::BackUp => "_ => lexloom_walk.back_up(),".to_owned(),
            });
        }
    }
    format!("match lexloom_walk.peek() {}", block(arms))
}

fn take_name(name: &Name) -> String {
    let mut arms = vec!["None => Reached::Start,".to_owned()];

    if !name.for_table.is_empty() {
        let in_table = name
            .state
            .map_or("Reached::Start".to_owned(), reached_state);

        arms.push(format!("Some({}) => {in_table},", pattern(&name.for_table)));
    }
    if name.decodes {
        arms.push(format!("Some(0x80..) => Reached::Token({DECODE:#x}),"));
    }
    arms.push(match (name.action, &name.keywords) {
        (action, None) => format!("_ => Reached::Token({action}),"),
        (action, Some(hashed)) => {
            format!("_ => lexloom_walk.look_up({action}, {}),", keywords(hashed))
        }
    });

    let ranges = range_list(&name.ranges);
    format!("match lexloom_walk.take_letters({ranges}) {}", block(arms))
}

fn range_list(ranges: &[[u8; 2]]) -> String {
    let text = |&[first, last]: &[u8; 2]| format!("[{}, {}]", literal(first), literal(last));

    format!("[{}]", Vec::from_iter(ranges.iter().map(text)).join(", "))
}

fn keywords(hashed: &Hashed) -> String {
    let displacements = (hashed.displacements.chunks(BYTES_PER_LINE))
        .map(|line| line.iter().flat_map(|by| by.to_le_bytes()).collect());
    let slots =
        (hashed.slots.iter()).map(|(key, action)| [&key[..], &action.to_le_bytes()].concat());

    let fields = [
        format!("fold: {:#x},", hashed.fold),
        format!("seed: {:#x},", hashed.seed),
        format!("displacements: {},", byte_string(displacements)),
        format!("slots: {},", byte_string(slots)),
    ];
    format!("Keywords {}", block(fields))
}

fn byte_string(lines: impl Iterator<Item = Vec<u8>>) -> String {
    let mut text = "b\"".to_owned();

    for line in lines {
        text += "\\\n    ";

        for byte in line {
            if byte.is_ascii_alphanumeric() || byte == b'_' {
                text.push(byte.into());
            } else {
                text += &format!("\\x{byte:02x}");
            }
        }
    }
    text + "\""
}

fn reached_state(state: StateId) -> String {
    format!("Reached::State({state:#06x})")
}

/// A pattern for the end of the text, or one of `bytes`.
fn end_or(bytes: &[u8]) -> String {
    match bytes {
        [] => "None".to_owned(),
        _ => format!("None | Some({})", pattern(bytes)),
    }
}

fn pattern(bytes: &[u8]) -> String {
    let ranges = ranges(bytes)
        .into_iter()
        .map(|[first, last]| match first == last {
            true => literal(first),
            false => format!("{}..={}", literal(first), literal(last)),
        });

    Vec::from_iter(ranges).join(" | ")
}

fn literal(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}

/// `parts` on lines of their own, between braces.
pub(crate) fn block(parts: impl IntoIterator<Item = String>) -> String {
    let mut text = "{\n".to_owned();

    for part in parts {
        text.extend(part.lines().flat_map(|line| ["    ", line, "\n"]));
    }
    text + "}"
}
