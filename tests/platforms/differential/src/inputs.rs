//! Random texts, the same on every target.

use alloc::string::String;
use alloc::vec::Vec;

use fastrand::Rng;

/// Many blocks, so that the lanes are taken up and reach their full width.
const LONG: usize = 80_000;

/// What texts are made of.
pub struct Language {
    /// Parts that are whole tokens, between bars. Characters of every width are among them.
    parts: &'static str,
    /// What opens and what closes a token that can be of any length.
    long_token: (&'static str, &'static str),
}

pub const C: Language = Language {
    parts: "int |return |x1 |größe |0x1Fu |1.5e3 |(|)|;\n|{|}|, |-> |<<= |... |    |\"a\\n é\" |'c' |/* 注釈 𝄞 */|// да\n|\n#if 1\n",
    long_token: ("/*", "*/"),
};

pub const JSON: Language = Language {
    parts: "{|}|[|]|,|:|\n  |true|null|-12 |3.5e7 |\"key\"|\"é\\n\"|\"名前\"|\"𝄞\\u00e9\"|\"\"",
    long_token: ("\"", "\""),
};

pub const WORDS: Language = Language {
    parts: "the |a|, |.\n|42|größe |слово |λόγος |كلمة |言葉|。|शब्द |낱말 |𐐷𐐯|😀|\u{3000}|٣|+",
    long_token: (" ", " "),
};

pub const TEMPLATE: Language = Language {
    parts: "name |été |name |x |12 |3.5 |\n|. |... |name |7..9 |;|\"a 字\"|# note 𝄞\n|300 ",
    long_token: ("\"", "\""),
};

pub const IDEOGRAPHS: Language = Language {
    parts: "一一|丂丂|一|丁|偖偖|偔偔|偔|倀倀|侀侀|字| ",
    long_token: ("", ""),
};

/// Long texts of whole tokens, with mistakes, and with long tokens; then shorter ones, whose ends
/// fall at every place in a vector.
pub fn texts(language: &Language) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(1);
    let parts = Vec::from_iter(language.parts.split('|'));
    let (open, close) = language.long_token;

    let long = [(LONG, 0, 0), (LONG, 4, 0), (LONG / 4, 200, 0), (LONG, 0, 2)];
    let short = (0..64).map(|step| (step * 17, 2, 0));

    // The rates are per thousand.
    long.into_iter()
        .chain(short)
        .map(move |(length, mistakes, long_tokens)| {
            let mut text = String::new();
            let mut below = |bound: usize| random.u32(..bound as u32) as usize;

            while text.len() < length {
                let part = parts[below(parts.len())];

                if below(1000) < mistakes {
                    text.extend(part.chars().skip(below(3)).take(2));
                    text.extend(['\0', '`', '\u{7FF}', '\u{FFFF}', '\u{10FFFF}'].get(below(10)));
                } else if below(1000) < long_tokens {
                    text += open;
                    text += &["a", "é", "字", "𐐷", "aé字𐐷"][below(5)].repeat(below(3000));
                    text += close;
                } else {
                    text += part;
                }
            }

            while text.len() > length {
                text.pop();
            }
            text
        })
}

/// Overwrites some of the bytes, so that they are no longer UTF-8.
pub fn damage(text: String) -> Vec<u8> {
    let mut random = Rng::with_seed(2);
    let mut bytes = text.into_bytes();

    for byte in bytes.iter_mut().step_by(97) {
        *byte = random.u8(..);
    }
    bytes
}
