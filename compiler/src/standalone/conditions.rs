//! Settles the `#[cfg(…)]` lines of source text that is copied into the file.
//!
//! The text is laid out by rustfmt, so indentation tells where an item ends.

/// The lines of `text`, without its `#[cfg]` lines and without the items whose condition is false.
///
/// `holds` decides each condition. It is not asked about a negation, only about the condition
/// inside.
pub(super) fn settle(text: &str, holds: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut lines = text.lines().peekable();
    let mut kept = Vec::new();

    while let Some(line) = lines.next() {
        let Some(condition) = inside(line.trim_start(), "#[cfg(", ")]") else {
            kept.push(line);
            continue;
        };

        let is_wanted = match inside(condition, "not(", ")") {
            Some(negated) => !holds(negated),
            None => holds(condition),
        };
        if is_wanted {
            continue;
        }

        while kept.pop_if(|line| is_preamble(line)).is_some() {}
        while lines.next_if(|line| is_preamble(line)).is_some() {}

        let margin = indentation(line);
        lines.next();
        while lines.next_if(|line| continues(line, margin)).is_some() {}
    }

    kept
}

pub(super) fn inside<'t>(text: &'t str, before: &str, after: &str) -> Option<&'t str> {
    text.strip_prefix(before)?.strip_suffix(after)
}

/// Whether `line` is an attribute or a doc comment, and so belongs to what follows it.
fn is_preamble(line: &str) -> bool {
    let line = line.trim_start();

    line.starts_with("#[") || line.starts_with("///")
}

/// Whether `line` is a further line of an item, a statement, a field or an arm that began at `margin`.
fn continues(line: &str, margin: usize) -> bool {
    let code = line.trim_start();
    let is_joint = code.starts_with([')', ']', '}', '{', '>']) || code == "where";

    code.is_empty() || indentation(line) > margin || (indentation(line) == margin && is_joint)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_false_condition_takes_its_whole_item_and_no_more() {
        let text = "\
impl A {
    /// Dropped.
    #[cfg(no)]
    #[inline]
    fn a<T>(
        brace: char,
    ) -> bool
    where
        T: Copy,
    {
        let open = '{';

        brace == open
    }

    #[cfg(not(no))]
    fn b() {}
    #[cfg(not(yes))]
    fn c() {}
}";

        assert_eq!(
            settle(text, |name| name == "yes"),
            ["impl A {", "    fn b() {}", "}"]
        );
    }
}
