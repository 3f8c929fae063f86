//! re2c and flex: their C is compiled to shared libraries and loaded into this process.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use libloading::Library;
use rules::Rules;

use crate::consumer::{Consumer, Record, Workload};
use crate::{Scanner, Text, command};

const CONSUMER: &str = include_str!("consumer.h");

/// Hidden symbols keep flex's globals as cheap to reach as they are in a program.
const C_FLAGS: [&str; 4] = ["-O2", "-shared", "-fPIC", "-fvisibility=hidden"];

/// A generator of lexers in C.
pub struct Generator {
    /// The name of its program.
    pub name: &'static str,
    flag: &'static str,
    input: fn(&Rules) -> String,
}

/// The generators, each with its flag for speed.
pub const GENERATORS: [Generator; 2] = [
    Generator {
        name: "re2c",
        flag: "-b",
        input: Rules::to_re2c,
    },
    Generator {
        name: "flex",
        flag: "-Cf",
        input: Rules::to_flex,
    },
];

impl Generator {
    /// Whether its program is on the `PATH`.
    pub fn is_installed(&self) -> bool {
        command::run(Command::new(self.name).arg("--version")).is_ok()
    }

    /// A scanner for `rules`, built in `cache` unless it is there.
    pub fn scanner(&self, rules: &Rules, cache: &Path) -> Result<Box<dyn Scanner>> {
        let input = (self.input)(rules);

        let mut hasher = DefaultHasher::new();
        (&input, CONSUMER, self.flag, C_FLAGS).hash(&mut hasher);
        let folder = cache.join(format!("{}-{:016x}", self.name, hasher.finish()));

        if !folder.join("scanner.c").exists() {
            fs::create_dir_all(&folder)?;
            fs::write(folder.join("consumer.h"), CONSUMER)?;
            fs::write(folder.join("rules"), input)?;

            let arguments = [self.flag, "-o", "partial.c", "rules"];
            command::run(Command::new(self.name).args(arguments).current_dir(&folder))?;
            fs::rename(folder.join("partial.c"), folder.join("scanner.c"))?;
        }

        Ok(Box::new(Native {
            fold: Build::load(&folder, "FOLD")?,
            branch: Build::load(&folder, "BRANCH")?,
            record: Build::load(&folder, "RECORD")?,
        }))
    }
}

struct Native {
    fold: Build,
    branch: Build,
    record: Build,
}

impl Scanner for Native {
    fn digest(&self, text: &mut Text, workload: Workload) -> u64 {
        match workload {
            Workload::Fold => self.fold.scan(text).0,
            Workload::Branch => self.branch.scan(text).0,
        }
    }

    fn record(&self, text: &mut Text) -> Record {
        self.record.scan(text).1
    }
}

/// The counterpart of `struct sink` in C. The C code sees only the first field.
#[repr(C)]
struct Sink {
    take: extern "C" fn(&mut Sink, u16, usize, usize),
    record: Record,
}

extern "C" fn take(sink: &mut Sink, kind: u16, start: usize, end: usize) {
    sink.record.take(kind, start..end);
}

/// A scanner compiled with one consumer.
struct Build {
    scan: unsafe extern "C" fn(*mut u8, usize, &mut Sink) -> u64,
    _library: Library,
}

impl Build {
    fn load(folder: &Path, consumer: &str) -> Result<Self> {
        let path = folder.join(libloading::library_filename(consumer));

        if !path.exists() {
            command::run(
                Command::new("cc")
                    .args(C_FLAGS)
                    .args(["-D", consumer, "-include", "consumer.h", "scanner.c", "-o"])
                    .arg(&path)
                    .current_dir(folder),
            )?;
        }

        // SAFETY: the library was built from our templates, which have no initialisers and
        // give `scan` this signature. The pointer is kept no longer than the library.
        unsafe {
            let library = Library::new(&path)?;

            Ok(Self {
                scan: *library.get(b"scan")?,
                _library: library,
            })
        }
    }

    fn scan(&self, text: &mut Text) -> (u64, Record) {
        let length = text.as_str().len();
        let mut sink = Sink {
            take,
            record: Record::default(),
        };

        // SAFETY: the text has the padding that the scanners stop at, and flex puts back
        // every byte that it overwrites. Only one thread scans, as flex's globals require.
        let digest = unsafe { (self.scan)(text.as_mut_ptr(), length, &mut sink) };

        (digest, sink.record)
    }
}
