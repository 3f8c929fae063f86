//! Writes results, to standard output or to the file that `-o` names.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Result};

/// Writes to standard output. Unlike `print!`, it does not panic when the pipe is closed.
pub(crate) fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;

    Ok(stdout.flush()?)
}

/// Writes to the file at `path`, wholly or not at all; with no path, or `-`, to standard output.
pub(crate) fn write(path: Option<&Path>, text: &str) -> Result<()> {
    match path {
        Some(path) if path != Path::new("-") => {
            replace(path, text).map_err(|error| Error::file(path.display(), &error))
        }
        _ => print(text),
    }
}

/// Writes a new file beside `path`, then renames it into place.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();

    // A device or a named pipe must be written to, not replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }

    // If `path` is a link, the file that it points to is replaced, and the link stays.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);

    // The file is created as an ordinary one, since a temporary file would be readable only by its
    // owner.
    let mut file = tempfile::Builder::new()
        .prefix(".lexloom-")
        .make_in(folder, |path| fs::File::create_new(path))?;

    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(&target)?;

    Ok(())
}

pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}
