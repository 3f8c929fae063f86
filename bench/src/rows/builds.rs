//! What a lexer costs to build, in small crates that cargo builds with its default profiles.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use peers::command;
use rules::{Coverage, Language, Rules};

use crate::bench::{Bench, Contender, Work};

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
            let contenders = Crate::both()?.map(|user| {
                let source = user.source(language);
                Contender::new(user.generator, move || user.build(&source, "release"))
            });

            bench.race(name, WORK, contenders.into())?;
        }
    }

    Ok(())
}

pub fn clean(bench: &mut Bench) -> Result<()> {
    for profile in ["dev", "release"] {
        if bench.wants_input(profile) {
            let contenders = Crate::both()?.map(|user| {
                let source = user.source(Language::Json);

                Contender::new(user.generator, move || {
                    user.cargo(&["clean", "--profile", profile])?;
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
        if bench.wants_input(name) {
            for user in Crate::both()? {
                let added = user.size(&user.source(language))? - user.size(NO_LEXER)?;
                bench.report(name, user.generator, added as f64 / 1e3, "KB");
            }
        }
    }

    Ok(())
}

/// A program that depends on one generator.
struct Crate {
    generator: &'static str,
    lexer: fn(&Rules) -> String,
    folder: PathBuf,
}

impl Crate {
    fn both() -> Result<[Self; 2]> {
        let repository = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
        let logos = |rules: &Rules| format!("use logos::Logos;\n{}", rules.to_logos());

        Ok([
            Self::new("logos", r#""=0.16.2""#, logos)?,
            Self::new(
                "lexloom",
                &format!("{{ path = {repository:?} }}"),
                Rules::to_lexloom,
            )?,
        ])
    }

    fn new(generator: &'static str, dependency: &str, lexer: fn(&Rules) -> String) -> Result<Self> {
        let folder = crate::cache("crates").join(generator);
        let manifest = format!(
            r#"
            workspace = {{}}
            package = {{ name = "user", edition = "2024" }}
            dependencies.{generator} = {dependency}
            profile.release.strip = true
            "#
        );

        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;

        Ok(Self {
            generator,
            lexer,
            folder,
        })
    }

    fn source(&self, language: Language) -> String {
        (self.lexer)(&language.rules(Coverage::Plain)) + DIGEST
    }

    /// Writes the source anew, so that cargo compiles it again, and builds.
    fn build(&self, source: &str, profile: &str) -> Result<()> {
        fs::write(self.folder.join("src/main.rs"), [source, MAIN].concat())?;

        self.cargo(&["build", "--profile", profile])
    }

    fn size(&self, source: &str) -> Result<u64> {
        self.build(source, "release")?;
        let program = self.folder.join(format!("target/release/user{EXE_SUFFIX}"));

        Ok(fs::metadata(program)?.len())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).args(["--target-dir", "target"]);

        // Cargo builds a dependency incrementally only if it comes by path, as lexloom does here.
        cargo.env("CARGO_INCREMENTAL", "0");

        command::run(cargo.current_dir(&self.folder)).map(drop)
    }
}
