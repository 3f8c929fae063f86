//! Writes random enums for both derives, and sorts them by whether logos takes them.
//!
//! `LEXLOOM_SEED` chooses other enums, and `LEXLOOM_ROUNDS` multiplies their number.

mod enums;
mod regex;

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use enums::Enum;
use fastrand::Rng;

const ENUMS: u64 = 150;

fn main() {
    println!("cargo::rerun-if-changed=build");
    let seed = setting("LEXLOOM_SEED").unwrap_or(1);
    let count = ENUMS * setting("LEXLOOM_ROUNDS").unwrap_or(1);

    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut rng = Rng::with_seed(seed);
    let (mut modules, mut cases, mut refused) = (String::new(), String::new(), String::new());

    for number in 0..count {
        let generated = Enum::new(&mut rng);
        let code = &generated.code;
        let verdict = logos_codegen::generate(code.parse().unwrap()).to_string();

        if !verdict.contains("compile_error") {
            let export = folder.join(format!("{number}.loom"));
            let literal = |input: &Vec<u8>| format!("b\"{}\"", input.escape_ascii());
            let inputs: Vec<_> = generated.inputs(&mut rng).iter().map(literal).collect();

            writeln!(modules, "twins!(case{number}, {export:?}, {code});").unwrap();
            writeln!(
                cases,
                "case!(case{number}, {code:?}, {export:?}, {}, &[{}]),",
                generated.traits,
                inputs.join(", ")
            )
            .unwrap();
        } else if verdict.contains("simultaneously") && !verdict.contains("UTF-8") {
            writeln!(refused, "ours!(case{number}, {code});").unwrap();
        }
    }

    fs::write(folder.join("modules.rs"), modules).unwrap();
    fs::write(folder.join("cases.rs"), format!("vec![{cases}]")).unwrap();
    fs::write(folder.join("refused.rs"), refused).unwrap();
}

fn setting(name: &str) -> Option<u64> {
    println!("cargo::rerun-if-env-changed={name}");

    Some(env::var(name).ok()?.parse().unwrap())
}
