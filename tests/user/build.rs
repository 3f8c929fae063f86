//! Compiles `settings.loom`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let builder = lexloom_compiler::Builder::new("settings.loom").crate_path("::loom");

    Ok(builder.build()?)
}
