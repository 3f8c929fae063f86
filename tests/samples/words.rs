//! Finds the longest word.

/* Comments /* nest */ in Rust. */
fn longest<'a>(text: &'a str) -> Option<&'a str> {
    text.split(' ').max_by_key(|word| word.len())
}

fn main() {
    let saying = r#"a "stitch" in time"#;

    for round in 1..3 {
        println!("{round}: {:?} {}", longest(saying), 0.5_f32 * 2.);
    }
}
