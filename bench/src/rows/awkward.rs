//! Inputs made to defeat a lexer that scans ahead, from guessed states and without backing up.

use anyhow::Result;
use fastrand::Rng;
use peers::consumer::Workload;
use rules::{Coverage, Language};

use crate::bench::Bench;
use crate::scanners::Scanners;

const SIZE: usize = 4_000_000;

pub fn run(bench: &mut Bench) -> Result<()> {
    let prose = fill(|random| one_of(b"abcdefghij  ,.(;", random));
    let strays = fill(|random| one_of(b"@`", random));

    // This text is valid JSON tokens whether a lane starts inside a string or outside one, so no
    // error reveals a wrong guess.
    let reversible = fill(|random| format!("\"{}\",", random.u32(1..100_000)));

    // In C, two dots may be the start of three.
    let back_ups = fill(|random| format!("x{}..y ", random.u32(1..100_000)));

    let chinese = fill(|random| random.char('\u{4E00}'..='\u{9FFF}').to_string());

    // Many programs write each character that is not ASCII as an escape.
    let escapes = fill(|random| {
        let letters =
            (0..random.usize(1..12)).map(|_| format!("\\u{:04x}", random.u16(0x410..0x450)));

        format!("\"{}\",", String::from_iter(letters))
    });

    let inputs = [
        ("one-string", Language::C, format!("\"{prose}\"")),
        ("one-comment", Language::C, format!("/*{prose}*/")),
        ("one-chinese-comment", Language::C, format!("/*{chinese}*/")),
        ("escapes", Language::Json, escapes),
        ("all-errors", Language::C, strays),
        ("no-convergence", Language::Json, reversible),
        ("back-ups", Language::C, back_ups),
    ];

    for (name, language, text) in inputs {
        if bench.wants_input(name) {
            Scanners::of(language, Coverage::Plain)
                .textbook(bench, language)?
                .race(bench, name, &[&text], Workload::Fold)?;
        }
    }

    Ok(())
}

fn fill(part: impl Fn(&mut Rng) -> String) -> String {
    let mut random = Rng::with_seed(1);
    let mut text = String::new();

    while text.len() < SIZE {
        text += &part(&mut random);
    }

    text
}

fn one_of(characters: &[u8], random: &mut Rng) -> String {
    char::from(characters[random.usize(..characters.len())]).into()
}
