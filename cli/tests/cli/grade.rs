//! `lexloom grade`

use std::fs;

use serde_json::{Value, json};

use crate::program::Folder;

const KEY: &str = "0 1\n-> p p q\n* q p q";

fn rows(folder: &Folder, arguments: &[&str]) -> Vec<Value> {
    let run = folder.run(&[&["grade", "--format=jsonl"], arguments].concat());
    assert_eq!(run.stderr, "");

    run.stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn each_answer_gets_a_row_in_the_order_given() {
    let folder = Folder::new()
        .with("key.fa", KEY)
        .with("b.fa", "F = {y}\nδ(x, Σ) = x\nδ(x, 1) = y\nΣ = {0, 1}")
        .with("a.txt", "(0+1)*01\n")
        .with("c.csv", "state,0,1\n->*p,p,p")
        .with("d.fa", "0 1\n-> p p x");
    let run = folder.run(&[
        "grade",
        "--textbook",
        "key.fa",
        "b.fa",
        "a.txt",
        "c.csv",
        "d.fa",
    ]);

    assert_eq!(
        (run.status, run.stderr.as_str()),
        (1, "1 right, 2 wrong, 1 unreadable\n")
    );
    assert_eq!(
        run.stdout,
        "b.fa   right\n\
         a.txt  wrong: only the key accepts 1\n\
         c.csv  wrong: only the answer accepts ε\n\
         d.fa   unreadable: line 2: unknown state `x`: no row has that name\n"
    );
    assert_eq!(folder.run(&["grade", "key.fa", "b.fa"]).status, 0);
    folder
        .run(&["grade", "d.fa", "b.fa"])
        .assert_refused("d.fa: line 2");
}

#[test]
fn a_bad_huge_or_exploding_file_costs_only_its_own_row() {
    let folder = Folder::new()
        .with("binary.fa", b"\xFF\xD8\xFF\xE0")
        .with("deep.txt", "(".repeat(100_000))
        .with("empty.jff", "")
        .with("exploding.txt", "[01]*1[01]{30}")
        .with("huge.fa", "#".repeat(2 << 20))
        .with("right.fa", KEY);

    let graded = rows(&folder, &["[01]*1", ".", "gone.fa", "--max-states=1000"]);
    let causes = [
        "not valid UTF-8",
        "nests",
        "not a JFLAP file",
        "more than 1000 states",
        "larger than",
    ];

    assert_eq!(graded.len(), 7);
    for (row, cause) in graded.iter().zip(causes) {
        assert_eq!(row["verdict"], "unreadable");
        assert!(row["cause"].as_str().unwrap().contains(cause), "{row}");
    }
    assert_eq!(
        (&graded[5]["verdict"], &graded[6]["verdict"]),
        (&json!("right"), &json!("unreadable"))
    );
}

#[test]
fn a_folder_stands_for_the_files_below_it_and_warnings_stay_in_their_rows() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("class/late")).unwrap();
    let folder = folder
        .with("class/late/a.fa", "1\n-> p p")
        .with("class/.hidden", "")
        .with("class/b.txt", "(0+1)*1");

    let graded = rows(&folder, &["[01]*1", "class"]);
    assert_eq!(graded.len(), 2);
    assert!(
        graded[0]["warnings"][0]
            .as_str()
            .unwrap()
            .contains("--textbook")
    );
    assert_eq!(
        graded[1]["warnings"],
        json!(["there is no accepting state, so every word is rejected"])
    );
    assert_eq!(
        (&graded[1]["word"], &graded[1]["accepted_by"]),
        (&json!("1"), &json!("key"))
    );
}

#[test]
fn a_spreadsheet_runs_no_file_name_or_word() {
    let folder = Folder::new()
        .with("=a,b.txt", "=1")
        .with("-b.txt", "@x")
        .with("+c.txt", "-")
        .with("@d.txt", r"\+");
    let run = folder.run(&[
        "grade",
        "aaa",
        "=a,b.txt",
        "-b.txt",
        "+c.txt",
        "@d.txt",
        "--format=csv",
    ]);

    assert_eq!(
        run.stdout,
        "file,verdict,word,accepted_by,cause,warnings\n\
         \"'=a,b.txt\",wrong,'=1,answer,only the answer accepts =1,\n\
         '-b.txt,wrong,'@x,answer,only the answer accepts @x,\n\
         '+c.txt,wrong,'-,answer,only the answer accepts -,\n\
         '@d.txt,wrong,'+,answer,only the answer accepts +,\n"
    );
}

#[test]
fn machines_are_graded_by_what_they_write() {
    let folder = Folder::new()
        .with("key.fa", "on off\n-> p p/1 p/0")
        .with("a.fa", "off on\n-> p p/1 p/1")
        .with("b.fa", KEY);
    let graded = rows(&folder, &["key.fa", "a.fa", "b.fa"]);

    assert_eq!(
        graded[0]["cause"],
        "on off the key writes 0, the answer writes 1"
    );
    assert!(
        graded[1]["cause"]
            .as_str()
            .unwrap()
            .contains("has no output")
    );
}
