//! Compiles a file of rules from a build script.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::TokenStream;

use crate::analysis::{self, Analysis};
use crate::diagnostic::{Diagnostics, plain};
use crate::emit;
use crate::grammar::{Code, Header};
use crate::limits::Limits;
use crate::source::SourceFile;
use crate::syntax;

/// Compiles the rules at `path` to a file of the same name, ending in `.rs`, in `OUT_DIR`.
///
/// The file holds `pub enum Token`, which derives `Debug`, `Clone` and `PartialEq`. Cargo shows any
/// warnings, and runs the script again when the rules change. [`Builder`] has more choices.
///
/// ```no_run
/// // In build.rs:
/// lexloom_compiler::build("grammars/numbers.loom")?;
/// // In the crate: include!(concat!(env!("OUT_DIR"), "/numbers.rs"));
/// # Ok::<(), lexloom_compiler::diagnostic::Diagnostics>(())
/// ```
///
/// # Errors
///
/// If the rules have mistakes, or a file cannot be read or written.
pub fn build(path: impl AsRef<Path>) -> Result<(), Diagnostics> {
    Builder::new(path).build()
}

/// Does what [`build`] does, with choices about the enum and the file that is written.
#[derive(Clone, Debug)]
#[must_use = "nothing is written until `build` is called"]
pub struct Builder {
    rules: PathBuf,
    output: Option<PathBuf>,
    derives: String,
    attributes: String,
    visibility: String,
    name: String,
    crate_path: String,
    limits: Limits,
}

impl Builder {
    /// Starts from the rules at `path`. A build script runs in the folder that holds Cargo.toml.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            rules: path.as_ref().to_owned(),
            output: None,
            derives: Header::STANDARD_DERIVES.to_owned(),
            attributes: String::new(),
            visibility: "pub".to_owned(),
            name: Header::STANDARD_NAME.to_owned(),
            crate_path: "::lexloom".to_owned(),
            limits: Limits::default(),
        }
    }

    /// Names the enum. The default is `Token`.
    pub fn name(mut self, name: &str) -> Self {
        name.clone_into(&mut self.name);
        self
    }

    /// Sets the visibility of the enum. The default is `pub`.
    pub fn visibility(mut self, visibility: &str) -> Self {
        visibility.clone_into(&mut self.visibility);
        self
    }

    /// Replaces the default derives, `Debug`, `Clone` and `PartialEq`.
    pub fn derives(mut self, traits: &[&str]) -> Self {
        self.derives = traits.join(", ");
        self
    }

    /// Adds an attribute or doc comment to the enum, as it would be written in `lexer!`.
    pub fn attribute(mut self, attribute: &str) -> Self {
        self.attributes.extend([attribute, "\n"]);
        self
    }

    /// Sets how large the automata may grow.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Says where the generated code finds `lexloom`, if that crate has been renamed.
    pub fn crate_path(mut self, path: &str) -> Self {
        path.clone_into(&mut self.crate_path);
        self
    }

    /// Names the file to write. A relative path starts from `OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Compiles the rules and writes the lexer.
    ///
    /// # Errors
    ///
    /// If the rules or a choice made here have mistakes, or a file cannot be read or written.
    pub fn build(&self) -> Result<(), Diagnostics> {
        println!("cargo::rerun-if-changed={}", self.rules.display());

        let analysis = self.analyze()?;
        let lexer = match emit::lexer(&analysis, &self.runtime()?, &Code::tokens) {
            Ok(lexer) => lexer,
            Err(error) => return Err(analysis.reject(error).diagnostics),
        };

        let (warnings, _) = analysis.warnings.shown();
        for warning in warnings {
            for line in plain::with_source(warning, analysis.warnings.file()).lines() {
                println!("cargo::warning={line}");
            }
        }

        let path = self.output_path()?;
        fs::write(&path, format!("{lexer}\n")).map_err(|cause| {
            Diagnostics::unplaced(format!("cannot write {}: {cause}", path.display()))
        })
    }

    fn analyze(&self) -> Result<Analysis, Diagnostics> {
        // The lint is allowed here because an `include!` takes no attributes, so the user's crate
        // could not allow it.
        let head = format!(
            "#[allow(missing_docs)] #[derive({})]\n{}{} enum {}",
            self.derives, self.attributes, self.visibility, self.name
        );
        let head = SourceFile::new("the builder's enum", &head);
        let (header, mut settings) = syntax::parse_header(head.text(), self.limits)
            .map_err(|error| Diagnostics::new(head.clone(), vec![error]))?;
        settings.conditions = syntax::Conditions::FromCargo;

        analysis::analyze_file(&SourceFile::read(&self.rules)?, header, settings)
            .map_err(|rejected| rejected.diagnostics)
    }

    fn runtime(&self) -> Result<TokenStream, Diagnostics> {
        let not_a_path = |_| Diagnostics::unplaced(format!("`{}` is not a path", self.crate_path));

        self.crate_path.parse().map_err(not_a_path)
    }

    fn output_path(&self) -> Result<PathBuf, Diagnostics> {
        let default = Path::new(self.rules.file_name().unwrap_or_default()).with_extension("rs");
        let path = self.output.as_ref().unwrap_or(&default);

        match env::var_os("OUT_DIR") {
            Some(folder) => Ok(Path::new(&folder).join(path)),
            None if path.is_absolute() => Ok(path.clone()),
            None => Err(Diagnostics::unplaced(
                "OUT_DIR is not set: call this from build.rs, or give an absolute `output`".into(),
            )),
        }
    }
}
