//! Opens what a command reads: a file, or standard input where the path is `-`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lexloom_compiler::source::SourceFile;

use crate::error::{Error, Result};

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the input.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_input(path) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

pub(crate) fn open(path: &Path) -> Result<Box<dyn Read + Send>> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }

    let file = File::open(path).map_err(|error| Error::file(name(path), &error))?;
    Ok(Box::new(file))
}

/// The size of an ordinary file. A pipe has none.
pub(crate) fn size(path: &Path) -> Option<u64> {
    let metadata = path.metadata().ok().filter(|_| !is_standard_input(path))?;

    metadata.is_file().then_some(metadata.len())
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(path)?
        .read_to_end(&mut bytes)
        .map_err(|error| Error::file(name(path), &error))?;

    Ok(bytes)
}

/// The text of a rules file or a table, however an editor saved it.
pub(crate) fn read_source(path: &Path) -> Result<SourceFile> {
    Ok(SourceFile::decode(&name(path), &read_bytes(path)?)?)
}
