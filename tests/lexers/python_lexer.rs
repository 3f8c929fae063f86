//! The bundled lexer for Python, with its callbacks.

#[allow(unreachable_pub)]
#[path = "../../grammars/python.rs"]
mod python;

lexloom::lexer! { pub(crate) enum Token from "grammars/python.loom"; }
