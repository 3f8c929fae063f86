//! Tells the Unicode encodings apart and decodes them.
//!
//! This is done here and not by a crate because everyone who uses the macro compiles it.

/// Input that is not valid in the encoding that it appeared to have.
pub(super) struct Malformed {
    pub(super) encoding: &'static str,
    /// The text, with U+FFFD for what could not be decoded.
    pub(super) lossy_text: String,
}

/// Decodes `bytes`. A byte-order mark stays, as U+FEFF.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Malformed> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ if is_mostly_ascii_in_utf16(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if is_mostly_ascii_in_utf16(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).map_err(|_| Malformed {
            encoding: "UTF-8",
            lossy_text: String::from_utf8_lossy(bytes).into_owned(),
        }),
    }
}

/// Whether most pairs of bytes have a zero at index `high`, as no UTF-8 text does.
fn is_mostly_ascii_in_utf16(bytes: &[u8], high: usize) -> bool {
    let zeros = || bytes.chunks_exact(2).filter(|pair| pair[high] == 0);

    bytes.contains(&0) && zeros().count() > bytes.len() / 4
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Malformed> {
    let (units, rest) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().copied().map(unit));

    collect("UTF-16", chars.map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Malformed> {
    let (units, rest) = bytes.as_chunks();
    let chars = units.iter().copied().map(unit).map(char::from_u32);

    collect("UTF-32", chars, rest)
}

/// Joins `chars`, where `None` is a bad one. Any bytes in `rest` are a character cut short.
fn collect(
    encoding: &'static str,
    chars: impl Iterator<Item = Option<char>>,
    rest: &[u8],
) -> Result<String, Malformed> {
    let chars: Vec<_> = chars.chain(rest.first().map(|_| None)).collect();
    let lossy = |c: &Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);

    let text: Option<String> = chars.iter().copied().collect();
    text.ok_or_else(|| Malformed {
        encoding,
        lossy_text: chars.iter().map(lossy).collect(),
    })
}
