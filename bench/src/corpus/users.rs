//! Published users of logos, each with real files of its language.

use super::Corpus;
use super::Package::{Cargo, Pip};
use super::pinned::{GRAPHQL, PROTOBUF, WGSL};
use crate::switched::User;

const LELWEL: User = user("lelwel", "0.10.4", "frontend::lexer::Token");
const WAVE: User = user("wasm-wave", "0.264.0", "lex::Token");
const MITEX: User = User {
    extras: "(mitex_spec::CommandSpec::new(Default::default()), 0..0)",
    ..user("mitex-lexer", "0.2.4", "Token")
};

pub const USERS: [Corpus<User>; 6] = [
    files_of(&PROTOBUF, user("protox-parse", "0.10.0", "lex::Token<'s>")),
    files_of(&GRAPHQL, user("cynic-parser", "0.11.2", "lexer::Token<'s>")),
    files_of(&WGSL, user("wgsl-parse", "0.4.0", "lexer::Token")),
    Corpus::new(
        LELWEL.name,
        LELWEL,
        &["llw"],
        &[(Cargo(LELWEL.name, LELWEL.version), "")],
    ),
    Corpus::new(
        MITEX.name,
        MITEX,
        &["sty", "cls"],
        &[(Pip("sphinx", "8.1.3"), "sphinx/texinputs")],
    ),
    Corpus::new(
        WAVE.name,
        WAVE,
        &["waves"],
        &[(Cargo(WAVE.name, WAVE.version), "tests")],
    ),
];

const fn user(name: &'static str, version: &'static str, token: &'static str) -> User {
    User {
        name,
        version,
        token,
        extras: "Default::default()",
    }
}

/// The files of `corpus`, to be read by `user`.
const fn files_of<L>(corpus: &Corpus<L>, user: User) -> Corpus<User> {
    Corpus::new(user.name, user, corpus.extensions, corpus.sources)
}
