//! The `lexloom` program.

fn main() {}
