//! Runs the product, and compares what comes out.

use std::fmt::{Debug, Display};
use std::ops::Range;

use lexloom::{DynamicLexer, DynamicToken, Engine, Error, Stream};

use super::Outline;

pub(crate) type Item = (Result<DynamicToken<[u8]>, Error>, Range<usize>);

/// Rules as text, and their lexer.
pub(crate) struct Compiled {
    pub(crate) text: String,
    pub(crate) lexer: DynamicLexer,
}

impl Compiled {
    #[track_caller]
    pub(crate) fn new(rules: impl Display) -> Self {
        let text = rules.to_string();

        match lexloom_compiler::compile(&text) {
            Ok(lexer) => Compiled { text, lexer },
            Err(errors) => panic!("{errors}\nin\n{text}"),
        }
    }

    pub(crate) fn items(&self, engine: Engine, input: &[u8]) -> Vec<Item> {
        let lexer = self.lexer.lexer_bytes(input).with_engine(engine);

        lexer.spanned().collect()
    }

    /// The items of `input`, on which all engines must agree, down to the errors' messages.
    #[track_caller]
    pub(crate) fn agreed_items(&self, input: &[u8]) -> Vec<Item> {
        let plain = self.items(Engine::Plain, input);

        for engine in Engine::available().filter(|&engine| engine != Engine::Plain) {
            self.assert_same(engine, input, &self.items(engine, input), &plain);

            // Left to itself, a lexer keeps to the walk on most random inputs.
            let block_length = 2 + input.len() % 2 * input.len() + input.len() % 150;
            let mut lexer = self.lexer.lexer_bytes(input).with_engine(engine);
            lexer.force_lanes(block_length);

            let items: Vec<_> = lexer.spanned().collect();
            self.assert_same((engine, block_length), input, &items, &plain);
        }

        // The walk has separate code for text that is known to be valid UTF-8, so that is run too.
        if let Ok(text) = str::from_utf8(input) {
            let of_text = self.lexer.lexer(text).with_engine(Engine::Plain).spanned();
            let of_text: Vec<_> = of_text
                .map(|(item, span)| (item.map(DynamicToken::index), span))
                .collect();
            let of_bytes = plain
                .iter()
                .cloned()
                .map(|(item, span)| (item.map(DynamicToken::index), span));

            self.assert_same(
                "a lexer of text",
                input,
                &of_text,
                &Vec::from_iter(of_bytes),
            );
        }
        plain
    }

    /// The names and spans of [`Self::agreed_items`].
    #[track_caller]
    pub(crate) fn outlines(&self, input: &[u8]) -> Vec<Outline<'_>> {
        let items = self.agreed_items(input).into_iter();

        items.map(|item| self.outline(item)).collect()
    }

    pub(crate) fn outline(&self, (token, span): Item) -> Outline<'_> {
        (token.ok().map(|token| self.lexer.name(token)), span)
    }

    /// Like `assert_eq!`, but shows only the first difference, with the rules and the input.
    #[track_caller]
    pub(crate) fn assert_same<T: PartialEq + Debug>(
        &self,
        who: impl Debug,
        input: &[u8],
        found: &[T],
        expected: &[T],
    ) {
        let differs = |&index: &usize| found.get(index) != expected.get(index);

        if let Some(index) = (0..found.len().max(expected.len())).find(differs) {
            panic!(
                "{who:?} differs at item {index}\n   found {:?}\nexpected {:?}\n\
                 on {} bytes: \"{:.400}\"\nwith the rules\n{:.2000}",
                found.get(index),
                expected.get(index),
                input.len(),
                input.escape_ascii().to_string(),
                self.text,
            );
        }
    }
}

/// The items of a stream that is given `pieces` one by one.
pub(crate) fn streamed<'i>(
    mut stream: Stream<'_, DynamicToken<[u8]>>,
    pieces: impl IntoIterator<Item = &'i [u8]>,
) -> Vec<Item> {
    let mut items = Vec::new();
    let mut count = 0;

    for piece in pieces.into_iter().map(Some).chain([None]) {
        match piece {
            Some(piece) => stream.push(piece),
            None => stream.finish(),
        }

        let mut batch = stream.tokens();

        // The first pieces are for the lexer's own choice of a loop, and the rest for the lanes.
        count += 1;
        if count == 3 {
            batch.force_lanes(100);
        }

        while let Some(item) = batch.next() {
            items.push((item, batch.span()));
        }
    }
    items
}
