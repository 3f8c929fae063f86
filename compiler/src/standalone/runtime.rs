//! Copies the runtime's scanner into the file, as a build with no features has it.

use codegen::Module;
use lexloom_runtime::own_source::MODULES;

use super::conditions::{inside, settle};
use super::needs::Needs;

/// How many modes may be pushed.
const MODE_DEPTH: usize = 256;

/// A module that stands for the root of the runtime's crate.
pub(super) fn module(needs: &Needs) -> Module {
    let depth = if needs.has("modes") { MODE_DEPTH } else { 0 };

    let mut module = Module::new("runtime");
    module.attr("allow(unused, missing_docs, clippy::all, clippy::pedantic)");

    let scope = module.scope();
    scope.raw(format!("const FIXED_MODE_DEPTH: usize = {depth};"));
    scope.raw("#[cold]\n#[inline(always)]\nfn unlikely() {}");

    for (path, _) in MODULES.iter().filter(|(path, _)| !path.contains("::")) {
        scope.raw(inline(&format!("pub(super) mod {path}"), path).join("\n"));
    }
    module
}

/// The lines of the module at `path`, under `heading`, with the modules that it declares inside it.
fn inline(heading: &str, path: &str) -> Vec<String> {
    let (_, text) = (MODULES.iter().find(|(listed, _)| *listed == path))
        .unwrap_or_else(|| panic!("the runtime's `own_source::MODULES` lacks `{path}`"));
    let root = "super::".repeat(path.split("::").count());

    let mut body = Vec::new();
    for line in settle(text, |_| false) {
        match line.strip_suffix(';').zip(declared_module(line)) {
            Some((heading, name)) => body.extend(inline(heading, &format!("{path}::{name}"))),
            None => body.extend(copy(line, &root)),
        }
    }

    let mut lines = vec![format!("{heading} {{")];
    lines.extend(body.iter().map(|line| format!("    {line}")));
    lines.pop_if(|line| line.trim().is_empty());
    lines.push("}".to_owned());
    lines
}

/// The name in a line such as `pub mod action;`.
fn declared_module(line: &str) -> Option<&str> {
    let visibility = line.split_once(' ').filter(|_| line.starts_with("pub"));

    inside(visibility.map_or(line, |(_, rest)| rest), "mod ", ";")
}

/// Rewrites `line` for the file, where `root` is the path of the copied runtime. Gives `None` to
/// drop the line.
fn copy(line: &str, root: &str) -> Option<String> {
    let code = line.trim_start();

    // Doc comments are dropped because they link to items that the file lacks. Attributes that
    // depend on a feature are dropped because the file has no features, and it exports no macro.
    let dropped = ["///", "#[cfg_attr(not(feature", "#[macro_export]"];
    if dropped.iter().any(|start| code.starts_with(start)) {
        return None;
    }
    if let Some(comment) = code.strip_prefix("//!") {
        return Some(format!("//{comment}"));
    }

    Some(
        line.replace("crate::", root)
            .replace("#[expect(", "#[allow("),
    )
}
