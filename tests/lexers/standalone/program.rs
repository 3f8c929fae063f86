//! Builds generated lexers into a program with nothing but rustc, and runs it.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexloom_compiler::analysis::analyze;
use lexloom_compiler::diagnostic::Diagnostics;
use lexloom_compiler::grammar::Source;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::standalone::{self, Callbacks};

const END_OF_RUN: &str = "end of run\n";

/// The generated file, and what its lexer reads.
pub(super) fn generate(rules: &str, callbacks: Callbacks) -> Result<(String, Source), Diagnostics> {
    let analysis = analyze(&SourceFile::new("rules", rules), &Limits::default())?;

    Ok((
        standalone::generate(&analysis, callbacks)?,
        analysis.grammar.source,
    ))
}

/// Lexers, each with inputs and what it should make of them.
pub(super) struct Program {
    folder: PathBuf,
    modules: String,
    statements: String,
    /// The rules and the source type of each lexer.
    lexers: Vec<(String, Source)>,
    runs: Vec<Run>,
}

struct Run {
    lexer: usize,
    input: Vec<u8>,
    expected: Vec<String>,
}

impl Program {
    pub(super) fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("standalone")
            .join(name);
        fs::create_dir_all(&folder).unwrap();

        Self {
            folder,
            modules: String::new(),
            statements: String::new(),
            lexers: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// Adds a lexer, in a module that also holds the Rust of `beside`.
    pub(super) fn lexer(&mut self, rules: &str, callbacks: Callbacks, beside: &str) {
        let index = self.lexers.len();
        let (file, source) = generate(rules, callbacks).unwrap_or_else(|errors| panic!("{errors}"));

        self.write(&format!("{index}.rs"), file);
        writeln!(
            self.modules,
            "mod lexer{index} {{ include!(\"{index}.rs\"); {beside} }}"
        )
        .unwrap();
        self.lexers.push((rules.to_owned(), source));
    }

    /// Adds an input for the last lexer, and the lines that `describe` must give for it.
    pub(super) fn expect(&mut self, input: impl AsRef<[u8]>, expected: Vec<String>) {
        let (lexer, name) = (self.lexers.len() - 1, format!("{}.input", self.runs.len()));
        let source = match self.lexers[lexer].1 {
            Source::Text => format!("include_str!({name:?})"),
            Source::Bytes => format!("include_bytes!({name:?})"),
        };

        self.write(&name, &input);
        writeln!(
            self.statements,
            "print(describe(lexer{lexer}::Token::lexer({source}).spanned()));"
        )
        .unwrap();
        self.runs.push(Run {
            lexer,
            input: input.as_ref().to_vec(),
            expected,
        });
    }

    /// Adds a statement to the program's `main`.
    pub(super) fn run_also(&mut self, statement: &str) {
        self.statements += statement;
    }

    /// Builds the program with `items` at its root, runs it, and compares what it prints.
    pub(super) fn check(self, items: &str) {
        let output = self.run(items);
        let outputs: Vec<_> = output.split_terminator(END_OF_RUN).collect();
        assert_eq!(outputs.len(), self.runs.len());

        for (run, output) in self.runs.iter().zip(outputs) {
            let found = output.lines().chain(["the end"]);
            let expected = run.expected.iter().map(String::as_str).chain(["the end"]);

            for (found, expected) in found.zip(expected) {
                let (input, rules) = (&run.input, &self.lexers[run.lexer].0);

                assert_eq!(
                    found,
                    expected,
                    "on \"{:.400}\" with\n{rules:.2000}",
                    input.escape_ascii().to_string()
                );
            }
        }
    }

    fn run(&self, items: &str) -> String {
        let main = format!(
            "#![forbid(unsafe_code)]
            mod describe;
            use describe::describe;
            {items}
            {}
            fn print(lines: Vec<String>) {{
                lines.iter().for_each(|line| println!(\"{{line}}\"));
                print!({END_OF_RUN:?});
            }}
            fn main() {{ {} }}",
            self.modules, self.statements
        );
        self.write("main.rs", main);
        self.write("describe.rs", include_str!("describe.rs"));

        let program = self
            .folder
            .join("program")
            .with_extension(env::consts::EXE_EXTENSION);
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition=2021", "-Dwarnings", "-o"]);

        output_of(rustc.arg(&program).arg(self.folder.join("main.rs")));
        output_of(&mut Command::new(program))
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.join(name), contents).unwrap();
    }
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );

    String::from_utf8(output.stdout).unwrap()
}
