//! Prints the tokens of the file that it is given.

#![deny(warnings)]

use std::{env, error, fs};

use lexloom_user::Token;

fn main() -> Result<(), Box<dyn error::Error>> {
    let text = fs::read_to_string(env::args().nth(1).ok_or("name a file")?)?;
    let tokens: Result<Vec<_>, _> = Token::lexer(&text).collect();

    println!("{:?}", tokens?);
    Ok(())
}
