//! `lexloom import` against flex itself, on every match.
//!
//! Flex gets the very patterns and start conditions of each file. In the C that it writes, an
//! action that the import has translated is left to run, and any other is taken out, as are the
//! changes of mode in its imported rule.

mod packages;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexloom::DynamicLexer;

/// Token numbers start here, above the codes of characters.
const FIRST_TOKEN: usize = 1000;

/// How much of the inputs of each kind to compare on.
const INPUT_SIZE: usize = 60_000;

/// The line of the rule or 0 for none, the span, and what a translated action returned.
type Match = (usize, Range<usize>, Returned);

#[derive(Debug, Clone, PartialEq)]
enum Returned {
    Nothing,
    Character,
    Token(String),
}

#[test]
fn jq() {
    compare_package("jq-src", &["src/lexer.l"], &["jq", "test", "c"]);
}

#[test]
fn yara() {
    let files = [
        "libyara/lexer.l",
        "libyara/hex_lexer.l",
        "libyara/re_lexer.l",
    ];

    compare_package("yara-sys", &files, &["rst", "c"]);
}

#[test]
fn glsl() {
    compare_package("glslopt", &["glsl_lexer.ll", "glcpp-lex.l"], &["glsl", "h"]);
}

#[test]
fn every_corner_of_the_notation() {
    let pieces = [
        "a", "b", "B", "if", "IF", "x", "0", "7", "#", "@", "<", ">", "(", ")", "\"", "\\", "]",
        "-", "^", "$", "!", ".", "~", " ", "\t", "\n", "\r\n", "\x1B", "é",
    ];
    let triples = pieces.iter().flat_map(|a| {
        pieces
            .iter()
            .flat_map(move |b| pieces.map(|c| [a, b, c].concat()))
    });
    let input: String = triples.collect();

    for name in ["corners.l", "caseless.l"] {
        let imported = compare(&Path::new("tests/flex").join(name), input.as_bytes());
        assert!(!imported.contains("TODO"), "{imported}");
    }
}

fn compare_package(package: &str, flex_files: &[&str], extensions: &[&str]) {
    let files: Vec<PathBuf> = packages::files(|name| name == package).collect();

    let of_kind = |extension: &&str| {
        let paths = files
            .iter()
            .filter(|path| path.extension().is_some_and(|own| own == *extension));
        Vec::from_iter(
            paths
                .flat_map(|path| fs::read(path).unwrap())
                .take(INPUT_SIZE),
        )
    };
    let input: Vec<u8> = extensions.iter().flat_map(of_kind).collect();
    assert!(
        input.len() > INPUT_SIZE,
        "the inputs of {package} are missing"
    );

    for name in flex_files {
        compare(
            files.iter().find(|path| path.ends_with(name)).unwrap(),
            &input,
        );
    }
}

/// Compares the two from each start condition, and returns the imported rules.
fn compare(path: &Path, input: &[u8]) -> String {
    let import = [
        "run",
        "--quiet",
        "--manifest-path",
        "../cli/Cargo.toml",
        "--",
        "import",
        "--lines",
    ];
    let text = run(Command::new(env!("CARGO")).args(import).arg(path));
    let imported = Imported::new(&text);

    let name = path
        .to_string_lossy()
        .replace(|c: char| !c.is_alphanumeric(), "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("input"), input).unwrap();

    let flex_text = fs::read_to_string(path).unwrap();
    build_scanner(&flex_text, &imported, &folder);

    let mut count = 0;
    for (number, mode) in start_conditions(&flex_text).enumerate() {
        let mut scanner = Command::new(folder.join("scanner"));
        let output = run(scanner.arg(number.to_string()).current_dir(&folder));

        let theirs: Vec<Match> = output
            .lines()
            .map(|line| imported.read_match(line))
            .collect();
        let ours = imported.matches(mode, input);

        if let Some(index) =
            (0..ours.len().max(theirs.len())).find(|&i| ours.get(i) != theirs.get(i))
        {
            panic!(
                "{}, from {mode}: found {:?}, expected {:?}",
                path.display(),
                ours.get(index),
                theirs.get(index)
            );
        }
        count += ours.len();
    }

    println!(
        "compared {count} matches of {}",
        path.file_name().unwrap().display()
    );
    assert!(count > 10_000);
    text
}

/// Imported rules, each renamed after its line in the flex file.
struct Imported {
    lexer: DynamicLexer,
    /// For each line whose action was translated, the name of its token, or `None` for a skip.
    translated: BTreeMap<usize, Option<String>>,
    /// The names of those tokens, in the order of their numbers in C.
    tokens: Vec<String>,
    /// The line of each rule, in the order in which flex numbers them.
    lines: Vec<usize>,
}

impl Imported {
    fn new(text: &str) -> Self {
        let (mut renamed, mut translated) = (String::new(), BTreeMap::new());
        let mut lines = BTreeSet::new();
        let mut is_translated = true;

        for line in text.lines().map(str::trim) {
            is_translated &= !line.starts_with("// TODO");
            let Some((rule, number)) = line
                .rsplit_once("; // line ")
                .filter(|_| !line.starts_with("//"))
            else {
                renamed += &format!("{line}\n");
                continue;
            };

            let (name, mut body) = match rule.strip_prefix("skip ") {
                Some(body) => (None, body),
                None => rule
                    .split_once(" -> ")
                    .map(|(name, body)| (Some(name.to_owned()), body))
                    .unwrap(),
            };
            if std::mem::replace(&mut is_translated, true) {
                translated.insert(number.parse().unwrap(), name);
            } else {
                body = body.split(" => ").next().unwrap();
            }

            // What happens at the end is no match in flex.
            if !body.split(' ').any(|word| word == "eof") {
                lines.insert(number.parse().unwrap());
                renamed += &format!("Line{number} -> {body};\n");
            }
        }

        let tokens: BTreeSet<String> = translated.values().flatten().cloned().collect();
        Self {
            lexer: lexloom::compiler::compile(&renamed).unwrap(),
            translated,
            lines: lines.into_iter().collect(),
            tokens: tokens.into_iter().collect(),
        }
    }

    fn matches(&self, mode: &str, input: &[u8]) -> Vec<Match> {
        let mut lexer = self.lexer.lexer_bytes(input);
        lexer.push_mode(self.lexer.mode(mode).unwrap());

        let mut matches = Vec::new();
        for (token, span) in lexer.spanned() {
            let Ok(token) = token else {
                // Flex's default rule takes a byte, where an error covers a character.
                matches.extend(span.map(|start| (0, start..start + 1, Returned::Nothing)));
                continue;
            };

            let line = self.lexer.name(token)["Line".len()..].parse().unwrap();
            let returned = match self.translated.get(&line).cloned().flatten() {
                None => Returned::Nothing,
                Some(name) if is_made_up(&name) => Returned::Character,
                Some(name) => Returned::Token(name),
            };
            matches.push((line, span, returned));
        }
        matches
    }

    /// The line of the rule with this number in flex, or 0 for its default rule.
    fn line_of(&self, number: usize) -> usize {
        self.lines.get(number - 1).copied().unwrap_or(0)
    }

    /// Reads a line that `flex/driver.c` printed.
    fn read_match(&self, text: &str) -> Match {
        let numbers: Vec<usize> = text
            .split(' ')
            .map(|number| number.parse().unwrap())
            .collect();
        let returned = match numbers[3] {
            0 => Returned::Nothing,
            1..FIRST_TOKEN => Returned::Character,
            number => Returned::Token(self.tokens[number - FIRST_TOKEN].clone()),
        };

        (self.line_of(numbers[0]), numbers[1]..numbers[2], returned)
    }
}

/// Whether the import chose this name, for a character. In these files, C's names are in capitals.
fn is_made_up(name: &str) -> bool {
    name.contains(char::is_lowercase)
}

/// The names of the modes, in the order of flex's numbers.
fn start_conditions(flex_text: &str) -> impl Iterator<Item = &str> {
    let lists = flex_text
        .lines()
        .filter_map(|line| line.strip_prefix("%x ").or(line.strip_prefix("%s ")));

    ["Main"]
        .into_iter()
        .chain(lists.flat_map(str::split_whitespace))
}

fn build_scanner(flex_text: &str, imported: &Imported, folder: &Path) {
    fs::write(folder.join("rules.l"), without_own_code(flex_text)).unwrap();
    let options = [
        "--reentrant",
        "--stack",
        "--noyywrap",
        "--8bit",
        "--outfile=flex.c",
        "rules.l",
    ];
    run(Command::new("flex").args(options).current_dir(folder));

    let numbers = imported
        .tokens
        .iter()
        .zip(FIRST_TOKEN..)
        .filter(|(name, _)| !is_made_up(name));
    let tokens: String = numbers
        .map(|(name, number)| format!("#define {name} {number}\n"))
        .collect();
    let scanner = reporting(
        &fs::read_to_string(folder.join("flex.c")).unwrap(),
        imported,
    );
    fs::write(folder.join("scanner.h"), tokens + &scanner).unwrap();

    fs::copy("tests/flex/driver.c", folder.join("driver.c")).unwrap();
    run(Command::new("cc")
        .args([
            "-Wall",
            "-Wno-unused",
            "-Werror",
            "driver.c",
            "-o",
            "scanner",
        ])
        .current_dir(folder));
}

/// The file without its options and the C outside its rules, but with every line in its place.
fn without_own_code(flex_text: &str) -> String {
    let (mut sections, mut is_in_code) = (0, false);

    let lines = flex_text.lines().map(|line| {
        sections += usize::from(line.starts_with("%%"));
        is_in_code |= line.starts_with("%{");
        let is_option = line.starts_with("%option") && !line.contains("caseless");
        let is_dropped = is_in_code || is_option || sections > 1;
        is_in_code &= !line.starts_with("%}");

        if is_dropped { "" } else { line }
    });
    lines.flat_map(|line| [line, "\n"]).collect()
}

/// Flex's C, with each action made to report its match.
fn reporting(scanner: &str, imported: &Imported) -> String {
    let mut lines = scanner.lines().peekable();
    let (mut output, mut rule_number) = (String::new(), 0);

    while let Some(line) = lines.next() {
        let is_users = line.starts_with("#line ") && line.ends_with(" \"rules.l\"");
        let is_action = output.ends_with("YY_RULE_SETUP\n");
        let is_end = output
            .lines()
            .next_back()
            .is_some_and(|last| last.starts_with("case YY_STATE_EOF"));

        if let Some(number) = line
            .strip_prefix("case ")
            .and_then(|rest| rest.strip_suffix(':'))
        {
            rule_number = number.parse().unwrap_or(0);
        }

        if is_users && is_action {
            let code = std::iter::from_fn(|| lines.next_if(|line| line.trim() != "YY_BREAK"));
            let code = code.collect::<Vec<_>>().join("\n");

            output += "report(yy_act, yyleng);\n";
            if imported
                .translated
                .contains_key(&imported.line_of(rule_number))
            {
                output += &format!("{code}\n");
            }
        } else if is_users && lines.peek().is_some_and(|next| next.starts_with("case ")) {
            // The action is `|`, so the next rule reports the match.
        } else if is_users && is_end {
            while lines.next_if(|line| line.trim() != "YY_BREAK").is_some() {}
            output += "yyterminate();\n";
        } else if is_users {
            // C that was indented among the definitions or before the first rule.
            while lines.next_if(|line| !line.starts_with("#line")).is_some() {}
        } else {
            output += &format!("{line}\n");
        }
    }
    output
}

#[track_caller]
fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );

    String::from_utf8(output.stdout).unwrap()
}
