//! Compiles the rules to `settings.rs` in `OUT_DIR`, and again whenever they change.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexloom_compiler::build("settings.loom")?;

    Ok(())
}
