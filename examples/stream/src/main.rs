//! Adds up the numbers in a file of any size, or in standard input if the file is `-`.

use std::fs::File;
use std::io::{self, Read};

use lexloom::Stream;

lexloom::lexer! {
    enum Token {
        skip r"\s+";
        Number(f64) -> "-"? digit+ ("." digit+)?;
    }
}

fn sum(mut input: impl Read) -> io::Result<f64> {
    let mut stream = Stream::<Token>::new().with_max_token(1 << 20);
    let mut sum = 0.0;

    while stream.read_from(&mut input)? {
        let mut batch = stream.tokens();

        while let Some(token) = batch.next() {
            match token {
                Ok(Token::Number(number)) => sum += number,
                Err(error) => eprintln!("{}: {}", batch.location(), error.message()),
            }
        }
    }

    Ok(sum)
}

fn main() -> io::Result<()> {
    let total = match std::env::args().nth(1).as_deref() {
        None => sum("1 2.5\n-0.5".as_bytes()),
        Some("-") => sum(io::stdin()),
        Some(path) => sum(File::open(path)?),
    };

    println!("{}", total?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_may_be_cut_between_two_reads() {
        let input = "1 2".as_bytes().chain("0.5 3".as_bytes());

        assert_eq!(sum(input).unwrap(), 24.5);
    }
}
