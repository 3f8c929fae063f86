//! Small crates that depend on one generator, which cargo builds with its default profiles.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use peers::command;
use rules::{Coverage, Language};

/// What a user's crate depends on.
#[derive(Clone, Copy)]
pub enum Generator {
    Logos,
    Lexloom,
    /// `lexloom-logos`, under the name of logos.
    Switched,
    /// lexloom with the feature `macros` alone.
    NoAllocator,
}

impl Generator {
    /// Its name as a contender.
    pub fn name(self) -> &'static str {
        match self {
            Self::Logos => "logos",
            Self::Lexloom => "lexloom",
            Self::Switched => "lexloom-logos",
            Self::NoAllocator => "no-allocator",
        }
    }

    /// The source of an enum `Token` for the plain rules of `language`.
    pub fn lexer(self, language: Language) -> String {
        let rules = language.rules(Coverage::Plain);

        match self {
            Self::Logos | Self::Switched => format!("use logos::Logos;\n{}", rules.to_logos()),
            Self::Lexloom | Self::NoAllocator => rules.to_lexloom(),
        }
    }

    fn dependency(self) -> String {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

        match self {
            Self::Logos => r#"logos = "=0.16.2""#.to_owned(),
            Self::Lexloom => format!("lexloom.path = {path:?}"),
            Self::Switched => format!(
                r#"logos = {{ package = "lexloom-logos", path = {:?} }}"#,
                format!("{path}/logos")
            ),
            Self::NoAllocator => format!(
                r#"lexloom = {{ path = {path:?}, default-features = false, features = ["macros"] }}"#
            ),
        }
    }
}

/// What a user's crate is built into.
#[derive(Clone, Copy)]
pub enum Product {
    Program,
    SharedLibrary,
}

/// A crate of one file, in the cache.
pub struct Crate {
    pub generator: Generator,
    product: Product,
    folder: PathBuf,
}

impl Crate {
    pub fn new(generator: Generator, product: Product) -> Result<Self> {
        let folder = crate::cache("crates").join(generator.name());
        let dependency = generator.dependency();
        let target = match product {
            Product::Program => r#"bin = [{ name = "user", path = "user.rs" }]"#,
            Product::SharedLibrary => r#"lib = { path = "user.rs", crate-type = ["cdylib"] }"#,
        };
        let manifest = format!(
            r#"
            workspace = {{}}
            package = {{ name = "user", edition = "2024" }}
            {target}
            dependencies.{dependency}
            profile.release.strip = true
            "#
        );

        fs::create_dir_all(&folder)?;
        fs::write(folder.join("Cargo.toml"), manifest)?;

        Ok(Self {
            generator,
            product,
            folder,
        })
    }

    /// Writes the source anew, so that cargo compiles it again, and builds.
    pub fn build(&self, source: &str, profile: &str) -> Result<()> {
        fs::write(self.folder.join("user.rs"), source)?;

        self.cargo(&["build", "--profile", profile])
    }

    /// Builds in release, and tells where the product is.
    pub fn release(&self, source: &str) -> Result<PathBuf> {
        self.build(source, "release")?;

        let file = match self.product {
            Product::Program => format!("user{}", std::env::consts::EXE_SUFFIX).into(),
            Product::SharedLibrary => libloading::library_filename("user"),
        };
        Ok(self.folder.join("target/release").join(file))
    }

    pub fn clean(&self, profile: &str) -> Result<()> {
        self.cargo(&["clean", "--profile", profile])
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).args(["--target-dir", "target"]);

        // Cargo would build lexloom incrementally because it is a path dependency, and logos not.
        // Turning that off keeps the comparison fair.
        cargo.env("CARGO_INCREMENTAL", "0");

        command::run(cargo.current_dir(&self.folder)).map(drop)
    }
}
