//! A lexer that `build.rs` makes from `settings.loom`.

include!(concat!(env!("OUT_DIR"), "/settings.rs"));

fn main() -> Result<(), lexloom::Error> {
    let text = std::env::args().nth(1);
    let text = text.unwrap_or("line-width = 80  # columns".into());

    for (token, span) in Token::lexer(&text).spanned() {
        println!("{:?}\t{}", token?, &text[span]);
    }

    Ok(())
}

#[test]
fn a_setting_is_three_tokens() {
    let tokens: Result<Vec<_>, _> = Token::lexer("tab-width = 4 # spaces").collect();

    assert_eq!(
        tokens,
        Ok(vec![Token::Name, Token::Equals, Token::Number(4)])
    );
}
