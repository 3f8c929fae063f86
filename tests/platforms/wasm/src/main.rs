//! Gives the report, or the message of a panic, to `run.mjs`.

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print(text: *const u8, length: usize);
}

fn print_text(text: &str) {
    print(text.as_ptr(), text.len());
}

fn main() {
    std::panic::set_hook(Box::new(|panic| print_text(&panic.to_string())));

    print_text(&differential::report());
}
