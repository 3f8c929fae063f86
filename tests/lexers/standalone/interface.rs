//! Uses all that a file in format 1 offered for `rules/callbacks.loom`, so it must go on compiling.

use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::Range;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::{Error, ErrorKind, Kind, Lexer, Mode, Spanned, Token};

fn is_value<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

fn is_key<T: Debug + Copy + Ord + Hash>() {}

fn is_error<T: core::error::Error + Clone + Eq>() {}

/// In the file's own crate, a match needs no arm for the kinds that may come.
fn offset(kind: ErrorKind) -> Option<usize> {
    match kind {
        ErrorKind::Malformed { at } => Some(at),
        ErrorKind::Unexpected | ErrorKind::Unfinished | ErrorKind::Declared => None,
        ErrorKind::Rejected | ErrorKind::NothingToPop | ErrorKind::OutOfRoom => None,
    }
}

fn parts(error: &Error) -> (Range<usize>, Option<&str>, impl Display + '_) {
    (error.span(), error.label(), error.message())
}

pub(crate) fn check() {
    is_value::<(Lexer<'_>, Lexer<'_, Token<'_>>, Spanned<'_>, Error)>();
    is_key::<(Kind, Mode)>();
    is_error::<Error>();

    const NAMES: [&str; 2] = [Kind::ALL[0].name(), Kind::Count.label()];
    assert_eq!(NAMES[1], Token::Count(0).kind().to_string());

    let mut lexer = Token::lexer_with_state("n 1>n", 7);
    *lexer.state_mut() += 1;
    assert_eq!(lexer.next(), Some(Ok(Token::Count(8))));

    lexer.bump(1);
    assert_eq!([lexer.slice(), lexer.remainder()], ["n ", "1>n"]);

    let error = lexer.clone().next().unwrap().unwrap_err();
    assert_eq!((offset(error.kind()), parts(&error).0), (None, 2..3));

    lexer.emit(Token::Half);
    lexer.emit_at(Token::Pair, 0..lexer.source().len());

    let mut items = lexer.spanned();
    assert_eq!(items.next(), Some((Ok(Token::Half), 0..0)));
    assert_eq!(items.next(), Some((Ok(Token::Pair), 0..5)));
    assert_eq!(items.remainder(), "1>n");

    items.push_mode(Mode::Angle).unwrap();
    assert_eq!(items.mode(), Mode::Angle);
    items.set_mode(Mode::Main);
    items.pop_mode().unwrap();
    assert_eq!(
        items.pop_mode().unwrap_err().kind(),
        ErrorKind::NothingToPop
    );
    assert_eq!((*items).clone().into_state(), *items.state());
}
