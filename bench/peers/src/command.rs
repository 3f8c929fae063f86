//! Runs other programs.

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// Runs `command` and returns what it printed. If it fails, the error holds its complaint.
pub fn run(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;

    ensure!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );

    Ok(output.stdout)
}
