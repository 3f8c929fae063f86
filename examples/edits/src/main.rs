//! Types a text into a document, a character at a time, and shows what an editor would repaint.

use lexloom::{Document, EditError};

lexloom::lexer! {
    enum Token {
        skip r"\s+";
        Comment -> "/*" until "*/";
        Let -> "let";
        Name -> letter+;
        Number -> digit+;
        Mark -> r"[=;*/]";
    }
}

/// Inserts `key`, and describes the tokens that it made or changed.
fn press(document: &mut Document<Token>, cursor: usize, key: &str) -> Result<String, EditError> {
    let changed = document.edit(cursor..cursor, key)?.inserted;

    let tokens = document.tokens_from(changed.start).take(changed.len());
    let described = tokens.map(|(kind, span)| {
        let name = kind.map_or("error", |kind| kind.name());

        format!("{name} {span:?}")
    });

    Ok(Vec::from_iter(described).join(", "))
}

fn main() -> Result<(), EditError> {
    let typed = std::env::args().nth(1).unwrap_or("let x /*".into());
    let mut document = Document::new(" old */ = 1;");

    for (cursor, key) in typed.char_indices() {
        let repainted = press(&mut document, cursor, &key.to_string())?;

        println!("{:<24}{repainted}", document.text());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_tokens_that_change_are_repainted() {
        let mut document = Document::new("le x / y */ z");

        assert_eq!(press(&mut document, 2, "t").unwrap(), "Let 0..3");
        assert_eq!(press(&mut document, 7, "*").unwrap(), "Comment 6..13");
    }
}
