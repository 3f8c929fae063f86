//! Tests that need other programs: TeX Live, Poppler and Graphviz. `.ci/steps` installs them.

use std::fs;
use std::process::Command;

use crate::program::{Folder, lexloom};

/// A table whose names and symbols mean something to TeX.
const AWKWARD: &str = r"
           %      $      \\     &      ε
-> a_b     c$d    50%    -      -      x\y
 * c$d     c$d    -      [p]    -      -
   50%     -      -      -      ^~\x23 -
   x\y     a_b    -      -      -      -
   [p]     -      <é--δ> -      -      -
   ^~\x23  -      -      -      -      漢
   <é--δ>  -      -      -      -      -
   漢      -      -      -      -      -
";

fn awkward(format: &str) -> String {
    Folder::new()
        .run_on(&["show", "-", "--stage=nfa", "--format", format], AWKWARD)
        .success()
}

/// What `program` prints when it is run in `folder`. It must succeed.
fn run_tool(folder: &Folder, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder.path(""))
        .output();
    let output = output.unwrap_or_else(|error| panic!("{program}: {error}"));
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();

    assert!(output.status.success(), "{printed}");
    printed
}

#[test]
fn names_are_escaped_for_tex() {
    for format in ["tikz", "latex"] {
        let written = awkward(format);

        for name in [r"a\_b", r"c\$d", r"50\%", r"x\textbackslash{}y", "U+6F22"] {
            assert!(written.contains(name), "{name} in\n{written}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn tex_sets_the_pictures_and_tables_with_their_names_as_text() {
    let others: [&[&str]; 4] = [
        &["show", "json.loom", "--rule=String", "--format=tikz"],
        &["show", "json.loom", "--format=latex"],
        &["show", "[ -~]*(web|ebay)", "--format=tikz"],
        &["show", r#"["'`|]+_?"#, "--stage=ast", "--format=tikz"],
    ];
    let others = others.map(|command| lexloom(command).success()).join("\n");

    for format in ["tikz", "latex"] {
        // The typewriter font has every ASCII character, so all of them can be found in the PDF.
        let document = format!(
            r"\documentclass{{article}} \usepackage{{tikz}} \usetikzlibrary{{automata}}
              \pdfpagewidth=100cm \begin{{document}} \ttfamily \def\_{{\symbol{{95}}}}
              {}
              \newpage \rmfamily {}
              {others} \end{{document}}",
            awkward(format),
            awkward(format),
        );
        let folder = Folder::new().with("a.tex", document);

        run_tool(
            &folder,
            "pdflatex",
            &["-halt-on-error", "-interaction=nonstopmode", "a.tex"],
        );
        let log = fs::read(folder.path("a.log")).unwrap();
        assert!(!String::from_utf8_lossy(&log).contains("Missing character"));

        let text = run_tool(&folder, "pdftotext", &["-l", "1", "a.pdf", "-"]).replace(' ', "");
        for name in ["a_b", "c$d", "50%", r"x\y", "[p]", "--"] {
            assert!(text.contains(name), "{name} in\n{text}");
        }
    }
}

#[test]
#[ignore = "needs dot"]
fn a_picture_is_within_a_quarter_of_the_width_that_graphviz_gives_it() {
    let width = |svg: &str| -> f64 {
        let value = svg.split(" width=\"").nth(1).unwrap();
        value.split(['"', 'p']).next().unwrap().parse().unwrap()
    };
    let cases = [
        ("[a-z]*(web|ebay)", "min"),
        ("[a-z]*(web|ebay)", "dfa"),
        ("[a-z]*(he|she|his|hers)", "min"),
        ("[abc]*(abc|cab|bb)", "min"),
        ("[01]*1[01]{3}", "min"),
        ("(a|b)*abb", "nfa"),
        ("(a|b)*abb", "no-epsilon"),
    ];

    for (regex, stage) in cases {
        let show =
            |format| lexloom(&["show", regex, "--stage", stage, "--format", format]).success();
        let theirs = run_tool(
            &Folder::new().with("a.dot", show("dot")),
            "dot",
            &["-Tsvg", "a.dot"],
        );

        // Both pictures set their text at 14 of their own units, so the numbers can be compared.
        let (ours, theirs) = (width(&show("svg")), width(&theirs));
        assert!(
            ours <= 1.25 * theirs,
            "{regex} at {stage}: {ours} against {theirs}"
        );
    }
}
