//! `lexer!` and the lexer's methods.

use std::num::ParseIntError;

use lexloom::{Columns, Engine, Error, ErrorKind, Filter, FilterResult, Lexable, Lexer, Skip};

#[derive(Debug, Clone, PartialEq)]
enum Mistake {
    Lexing(ErrorKind),
    Number,
}

impl From<Error> for Mistake {
    fn from(error: Error) -> Self {
        Self::Lexing(error.kind())
    }
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        type State = usize;
        type Error = Mistake;

        skip " ";
        skip "\n" => count_line;
        Word(&'s str) -> letter+ => |lex| lex.slice();
        Hex(u8) -> "$" r"[0-9a-f]+" => |lex| u8::from_str_radix(&lex.slice()[1..], 16);
        Counted(&'s str) -> digit+ ":" => counted;
        Bang -> "!"+ => |lex| lex.slice().len() == 1;
        Tag(usize) -> "#"+ => tag;
        Dash -> "-" => |_| FilterResult::<(), Mistake>::Skip;
        Semicolon -> ";" => |lex| lex.emit(Token::Extra);
        Extra;
    }
}

fn count_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    *lex.state_mut() += 1;
    Skip
}

fn counted<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let length = lex.slice().trim_end_matches(':').parse().ok()?;
    let text = lex.remainder().get(..length)?;

    lex.bump(length);
    Some(text)
}

fn tag<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<usize> {
    match lex.span().len() {
        1 => Filter::Skip,
        length => Filter::Emit(length),
    }
}

#[test]
fn callbacks_on_every_engine() {
    use Token::*;

    let text = "ab $1f $fff\n2:x y ! !! # ## - ;?\n".repeat(1000);
    let line = [
        Ok(Word("ab")),
        Ok(Hex(31)),
        Err(Mistake::Number),
        Ok(Counted("x ")),
        Ok(Word("y")),
        Ok(Bang),
        Err(Mistake::Lexing(ErrorKind::Rejected)),
        Ok(Tag(2)),
        Ok(Extra),
        Ok(Semicolon),
        Err(Mistake::Lexing(ErrorKind::Unexpected)),
    ];

    for engine in [
        Engine::Plain,
        Engine::Portable,
        Engine::Avx2,
        Engine::Avx512,
    ] {
        if engine.is_available() {
            let mut lex = Token::lexer_with_state(&text, 5).with_engine(engine);

            assert_eq!(lex.engine(), engine);
            assert!(lex.by_ref().eq(line.iter().cloned().cycle().take(11_000)));
            assert_eq!(lex.into_state(), 2005);
        }
    }
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Script {
        skip r"\s+";
        Slash -> "/";
        #[label = "a byte"]
        Byte(u8) -> digit+;

        #[allow(unused_mode)]
        mode Operand {
            Regex -> "/" until "/";
        }
    }
}

type Kind = lexloom::Kind<Script>;
type Mode = lexloom::Mode<Script>;

#[test]
fn a_parser_peeks_and_changes_the_mode() {
    let mut lex = Lexer::<Script>::new("1\n /é/ 2");

    assert_eq!(lex.next().unwrap().unwrap().kind(), Kind::Byte);
    assert_eq!(lex.clone().next(), Some(Ok(Script::Slash)));
    assert_eq!(lex.peek(), Some(&Ok(Script::Slash)));

    let mut lex = Script::lexer("/é/\n2");
    lex.push_mode(Mode::Operand);

    assert_eq!(lex.next(), Some(Ok(Script::Regex)));
    assert_eq!(
        (lex.span(), lex.slice(), lex.remainder()),
        (0..4, "/é/", "\n2")
    );
    assert_eq!((lex.pop_mode(), lex.mode()), (Ok(()), Mode::Main));
    assert_eq!(lex.next(), Some(Ok(Script::Byte(2))));
    assert_eq!(lex.location().to_string(), "2:1");
    assert_eq!(
        lex.location_of(4)
            .map(|place| (place.column, place.byte_column)),
        Some((4, 5))
    );
}

#[test]
fn kinds_errors_and_columns() {
    let error = Script::lexer("256").next().unwrap().unwrap_err();
    let Columns {
        kinds,
        starts,
        ends,
        ..
    } = Script::lexer("1 /?").columns();

    assert_eq!(
        format!("{} or {}", Kind::Byte, Kind::Slash),
        "a byte or `/`"
    );
    assert_eq!(Kind::Byte.name(), "Byte");
    assert_eq!(
        error.to_string(),
        "bytes 0..3: not valid as a byte: number too large to fit in target type"
    );
    assert_eq!(kinds, [Some(Kind::Byte), Some(Kind::Slash), None]);
    assert_eq!((starts, ends), (vec![0, 2, 3], vec![1, 3, 4]));
}

#[test]
fn lexers_and_errors_cross_threads() {
    fn shared<T: Send + Sync + Unpin>(value: T) -> T {
        value
    }

    let lex = shared(Script::lexer("1 ?"));
    let items = std::thread::spawn(|| Vec::from_iter(lex)).join().unwrap();

    assert_eq!(shared(items[1].clone().unwrap_err()).span(), 2..3);
}
