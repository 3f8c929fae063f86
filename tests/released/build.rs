fn main() -> Result<(), Box<dyn std::error::Error>> {
    lexloom_compiler::build("files/textbook.loom")?;
    lexloom_compiler::Builder::new("files/settings.loom")
        .name("Setting")
        .visibility("pub(crate)")
        .derives(&["Debug", "PartialEq"])
        .build()?;

    Ok(())
}
