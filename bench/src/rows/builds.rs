//! What a lexer costs to build, in small crates that cargo builds with its default profiles.

use std::fs;

use anyhow::Result;
use rules::Language;

use crate::bench::{Bench, Contender, Work};
use crate::user::Generator::{Lexloom, Logos, NoAllocator, Switched};
use crate::user::{Crate, Product};

const LANGUAGES: [(&str, Language); 3] = [
    ("rust", Language::Rust),
    ("c", Language::C),
    ("json", Language::Json),
];

const WORK: Work = Work::Job { rounds: 3 };

/// The program with no lexer in it, from whose size the others' are reckoned.
const NO_LEXER: &str = "fn digest(text: &str) -> usize { text.len() }";

const DIGEST: &str = "
fn digest(text: &str) -> usize {
    let tokens = Token::lexer(text).spanned();
    tokens.map(|(token, span)| token.map_or(0, |token| token as usize) ^ span.end).sum()
}";

const MAIN: &str = r#"
fn main() {
    println!("{}", digest(&std::io::read_to_string(std::io::stdin()).unwrap()));
}"#;

pub fn rebuild(bench: &mut Bench) -> Result<()> {
    for (name, language) in LANGUAGES {
        if bench.wants_input(name) {
            let contenders = rivals()?.map(|user| {
                let source = program(&user, language);
                Contender::new(user.generator.name(), move || {
                    user.build(&source, "release")
                })
            });

            bench.race(name, WORK, contenders.into())?;
        }
    }

    Ok(())
}

pub fn clean(bench: &mut Bench) -> Result<()> {
    for profile in ["dev", "release"] {
        if bench.wants_input(profile) {
            let contenders = rivals()?.map(|user| {
                let source = program(&user, Language::Json);

                Contender::new(user.generator.name(), move || {
                    user.clean(profile)?;
                    user.build(&source, profile)
                })
            });

            bench.race(profile, WORK, contenders.into())?;
        }
    }

    Ok(())
}

pub fn size(bench: &mut Bench) -> Result<()> {
    for (name, language) in LANGUAGES {
        for generator in [Logos, Lexloom, NoAllocator] {
            if bench.wants_input(name) && bench.wants_contender(generator.name()) {
                let user = Crate::new(generator, Product::Program)?;
                let size = |source: &str| anyhow::Ok(fs::metadata(user.release(source)?)?.len());

                let added = size(&program(&user, language))? - size(&[NO_LEXER, MAIN].concat())?;
                bench.report(name, generator.name(), added as f64 / 1e3, "KB");
            }
        }
    }

    Ok(())
}

fn rivals() -> Result<[Crate; 3]> {
    Ok([
        Crate::new(Logos, Product::Program)?,
        Crate::new(Lexloom, Product::Program)?,
        Crate::new(Switched, Product::Program)?,
    ])
}

fn program(user: &Crate, language: Language) -> String {
    user.generator.lexer(language) + DIGEST + MAIN
}
