//! lexloom with the feature `macros` alone.
//!
//! One build has one set of features, so these lexers are built apart, as a shared library, and
//! loaded into this process to take turns with logos.

use std::ops::Range;

use anyhow::Result;
use peers::consumer::{Consumer, Record, Workload};
use peers::{Scanner, Text};
use rules::Language::{self, C, Json, Prose, Rust, Sql};

use crate::user::{Crate, Generator, Product};

const CONSUMER: &str = include_str!("../../peers/src/consumer.rs");

/// The loaded library. It is never unloaded, so pointers into it stay good.
pub struct Library(&'static libloading::Library);

impl Library {
    pub fn build() -> Result<Self> {
        let mut source = include_str!("library.rs").to_owned();
        source += &format!("const ERROR: u16 = {};\n", rules::ERROR);
        source += &format!("mod consumer {{\n{CONSUMER}}}\n");

        for language in [C, Rust, Json, Sql, Prose] {
            let lexer = Generator::NoAllocator.lexer(language);
            let export = format!(r#"export!("fold{language:?}", "record{language:?}");"#);

            source += &format!("mod {language:?} {{\n{lexer}{export}\n}}\n");
        }

        let path = Crate::new(Generator::NoAllocator, Product::SharedLibrary)?.release(&source)?;

        // SAFETY: the library was built just now from our source, which has no initialisers.
        let library = unsafe { libloading::Library::new(path)? };
        Ok(Self(Box::leak(Box::new(library))))
    }

    pub fn scanner(&self, language: Language) -> Result<Box<dyn Scanner>> {
        // SAFETY: library.rs gives the functions these signatures, and the toolchain that built
        // this program built them.
        unsafe {
            Ok(Box::new(Loaded {
                fold: *self.0.get(format!("fold{language:?}").as_bytes())?,
                record: *self.0.get(format!("record{language:?}").as_bytes())?,
            }))
        }
    }
}

type Take<'a> = &'a mut dyn FnMut(u16, Range<usize>);

struct Loaded {
    fold: fn(&str) -> u64,
    record: fn(&str, Take),
}

impl Scanner for Loaded {
    fn digest(&self, text: &mut Text, workload: Workload) -> u64 {
        assert_eq!(workload, Workload::Fold, "the library has no other loop");

        (self.fold)(text.as_str())
    }

    fn record(&self, text: &mut Text) -> Record {
        let mut record = Record::default();

        (self.record)(text.as_str(), &mut |kind, span| record.take(kind, span));
        record
    }
}
