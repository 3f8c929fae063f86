//! Finds the commonest names in a file, outside its comments and strings, on all cores.

use std::cmp::Reverse;
use std::collections::HashMap;

lexloom::lexer! {
    enum Token<'s> {
        skip "/*" until "*/" | r"//.*" | r#""([^"\\\n]|\\.)*""#;
        Name(&'s str) -> r"[A-Za-z_]\w*";
        skip digit r"\w*" | any;
    }
}

fn commonest(text: &str) -> Vec<(&str, usize)> {
    // Each piece counts for itself: the result of one that began at a wrong guess is dropped.
    let pieces = Token::lexer(text).par_map(|piece| {
        let mut counts = HashMap::new();

        for Token::Name(name) in piece.flatten() {
            *counts.entry(name).or_insert(0) += 1;
        }
        counts
    });

    let mut totals = HashMap::new();
    for (name, count) in pieces.into_iter().flatten() {
        *totals.entry(name).or_insert(0) += count;
    }

    let mut totals = Vec::from_iter(totals);
    totals.sort_by_key(|&(name, count)| (Reverse(count), name));
    totals
}

const LINE: &str = "size = size + step; /* size */\n";

fn main() -> std::io::Result<()> {
    let text = match std::env::args().nth(1) {
        Some(path) => std::fs::read_to_string(path)?,
        None => LINE.repeat(100_000),
    };

    for (name, count) in commonest(&text).into_iter().take(10) {
        println!("{count}\t{name}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_add_up() {
        let text = LINE.repeat(30_000);

        assert_eq!(commonest(&text), [("size", 60_000), ("step", 30_000)]);
    }
}
