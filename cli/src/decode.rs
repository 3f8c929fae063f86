//! Turns input that may be in any encoding into UTF-8.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, Encoding, UTF_8};
use quick_xml::events::Event;

const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];
const OTHER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

const BUFFER_SIZE: usize = 64 << 10;

#[derive(clap::Args)]
#[group(id = "decoding")]
pub(crate) struct Options {
    /// The encoding of input with no byte-order mark, such as latin1 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    // Other programs' spellings, such as `latin-1` and `utf16`, differ only in their separators.
    let bare = label.replace(['-', '_'], "").to_lowercase();
    let spellings = [
        label.to_owned(),
        label.replace('_', "-"),
        bare.replace("utf", "utf-"),
        bare,
    ];

    (spellings.iter())
        .find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes()))
        .ok_or("unknown encoding; some known ones are latin1, utf-16le, windows-1251 and shift_jis")
}

/// A reader of UTF-8, or of bytes that are meant to be.
pub(crate) struct Decoded<R> {
    source: BufReader<io::Chain<Cursor<Vec<u8>>, R>>,
    /// There is no decoder for UTF-8, whose bytes pass unchanged.
    decoder: Option<Decoder>,
    output: Cursor<String>,
    has_ended: bool,
    /// The length of a UTF-8 byte-order mark that was passed over.
    pub(crate) skipped: usize,
    /// How many bytes have been taken from the source.
    pub(crate) taken: u64,
    /// How many bytes have been given to the reader.
    pub(crate) given: usize,
    /// The source's encoding, if some of its bytes were not valid in it.
    violated: Option<&'static Encoding>,
}

impl<R: Read> Decoded<R> {
    /// Decodes `source` for rules over text. To rules over bytes a byte-order mark is data like any
    /// other, so for them it is decoded only if an `encoding` is named.
    pub(crate) fn for_rules(
        source: R,
        matches_bytes: bool,
        encoding: Option<&'static Encoding>,
    ) -> io::Result<Self> {
        if matches_bytes && encoding.is_none() {
            return Ok(Self::unchanged(Vec::new(), source));
        }

        Self::new(source, encoding)
    }

    /// A warning, if some bytes of the source were not valid in its encoding.
    pub(crate) fn violation(&self) -> Option<String> {
        let encoding = self.violated?.name();

        Some(format!(
            "some bytes are not {encoding} and were read as U+FFFD; see --encoding"
        ))
    }

    /// Follows the source's byte-order mark if it has one, and otherwise `encoding`.
    fn new(mut source: R, encoding: Option<&'static Encoding>) -> io::Result<Self> {
        let mut head = read_head(&mut source)?;
        if UTF_32_MARKS.iter().any(|mark| head.starts_with(mark)) {
            return Err(io::Error::other(
                "UTF-32 cannot be read; convert it to UTF-8",
            ));
        }

        let (encoding, mark) = Encoding::for_bom(&head).unwrap_or((encoding.unwrap_or(UTF_8), 0));
        head.drain(..mark);

        let mut decoded = Self::unchanged(head, source);
        if encoding == UTF_8 {
            decoded.skipped = mark;
        } else {
            decoded.decoder = Some(encoding.new_decoder_without_bom_handling());
        }

        Ok(decoded)
    }

    /// Reads `head` and then `source`, just as they are.
    fn unchanged(head: Vec<u8>, source: R) -> Self {
        Self {
            source: BufReader::with_capacity(BUFFER_SIZE, Cursor::new(head).chain(source)),
            decoder: None,
            output: Cursor::default(),
            has_ended: false,
            skipped: 0,
            taken: 0,
            given: 0,
            violated: None,
        }
    }

    /// Decodes until there is output that has not been read, or the source ends.
    fn refill(&mut self) -> io::Result<()> {
        // A read that holds only part of a character gives no output. Keep reading, or the caller
        // would take that for the end of the input.
        while let Some(decoder) = &mut self.decoder
            && self.output.fill_buf()?.is_empty()
            && !self.has_ended
        {
            let bytes = self.source.fill_buf()?;
            self.has_ended = bytes.is_empty();

            let mut text = String::with_capacity(2 * BUFFER_SIZE);
            let (_, read, had_errors) = decoder.decode_to_string(bytes, &mut text, self.has_ended);

            self.source.consume(read);
            self.taken += read as u64;
            self.output = Cursor::new(text);
            if had_errors {
                self.violated = Some(decoder.encoding());
            }
        }

        Ok(())
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = if self.decoder.is_some() {
            self.refill()?;
            self.output.read(buffer)?
        } else {
            self.source
                .read(buffer)
                .inspect(|&length| self.taken += length as u64)?
        };

        self.given += length;
        Ok(length)
    }
}

/// Reads the first bytes, and stops as soon as they cannot grow into a byte-order mark. Waiting for
/// more would hold up a person who is typing.
fn read_head(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    let may_grow = |head: &[u8]| {
        let mut marks = UTF_32_MARKS.iter().chain(&OTHER_MARKS);
        marks.any(|mark| mark.len() > head.len() && mark.starts_with(head))
    };

    // Each read is taken whole, so that the lexer sees the first line in one piece.
    let mut source = BufReader::with_capacity(BUFFER_SIZE, source);
    while may_grow(&head) && !source.fill_buf()?.is_empty() {
        head.extend_from_slice(source.buffer());
        source.consume(source.buffer().len());
    }

    Ok(head)
}

/// The byte order of text that seems to be UTF-16 with no mark: every second byte is zero.
pub(crate) fn unmarked_utf_16(start: &[u8]) -> Option<&'static str> {
    let pairs = start.chunks_exact(2).take(16);
    let zero_is_at = |zero: usize| {
        pairs
            .clone()
            .all(|pair| pair[zero] == 0 && pair[1 - zero] != 0)
    };

    match (zero_is_at(0), zero_is_at(1)) {
        (true, false) => Some("utf-16be"),
        (false, true) => Some("utf-16le"),
        _ => None,
    }
}

/// An XML file as UTF-8, if it is not that already and is in the encoding that it declares.
pub(crate) fn as_declared(xml: &[u8]) -> Cow<'_, [u8]> {
    let decoded = || {
        let valid = str::from_utf8(xml).err()?.valid_up_to();
        let Ok(Event::Decl(declaration)) =
            quick_xml::Reader::from_reader(&xml[..valid]).read_event()
        else {
            return None;
        };

        let encoding = encoding(&declaration.encoding()?.ok()?).ok()?;
        // The declaration has just been read as ASCII, so a claim to be UTF-16 is false.
        encoding.is_ascii_compatible().then_some(())?;
        encoding.decode_without_bom_handling_and_without_replacement(xml)
    };

    decoded().map_or(xml.into(), |text| text.into_owned().into_bytes().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives a byte at a time.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn marks_and_characters_may_be_cut_anywhere() {
        let text = "é😀x";
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        let saved = [
            format!("\u{feff}{text}").into_bytes(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
        ];

        for bytes in saved {
            let decoded = Decoded::new(Trickle(&bytes), None).unwrap();
            assert_eq!(io::read_to_string(decoded).unwrap(), text);
        }
    }
}
