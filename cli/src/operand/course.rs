//! Notices a regex that was written in a course's notation, but given without `--textbook`.

/// Signs that courses use in regexes, and that the `regex` crate takes for ordinary characters.
const SIGNS: &str = "∪εϵɛ𝜀𝜖λ𝜆Λ∅Ø⌀Σ∑·∘⋅∗⁺";

/// A warning for `regex`, if it looks like a course's.
pub(super) fn warning(regex: &str) -> Option<String> {
    let reading = misreading(&outline(regex))?;

    Some(format!(
        "in `{regex}`, {reading}; to read it as a course does, add `--textbook`"
    ))
}

/// The characters of `regex`, with `\` in place of each escape and each class. Courses have neither.
fn outline(regex: &str) -> Vec<char> {
    let (mut outline, mut open_classes) = (Vec::new(), 0);
    let mut chars = regex.chars();

    while let Some(c) = chars.next() {
        let is_plain = open_classes == 0 && !matches!(c, '\\' | '[');
        match c {
            '\\' => drop(chars.next()),
            '[' => open_classes += 1,
            ']' if open_classes > 0 => open_classes -= 1,
            _ => {}
        }

        if is_plain {
            outline.push(c);
        } else if open_classes == 0 {
            outline.push('\\');
        }
    }

    outline
}

/// What the first form that looks like a course's means to the `regex` crate.
fn misreading(outline: &[char]) -> Option<String> {
    if let Some(sign) = outline.iter().find(|&&c| SIGNS.contains(c)) {
        return Some(format!("`{sign}` matches only itself"));
    }

    let ends_operand = |c: char| c.is_alphanumeric() || ")*}".contains(c);
    let starts_operand = |c: char| c.is_alphanumeric() || "({".contains(c);
    let at = |index: usize| outline.get(index).copied().unwrap_or('\\');

    let mut depth = 0;
    for (index, &c) in outline.iter().enumerate() {
        let (before, after) = (at(index.wrapping_sub(1)), at(index + 1));
        depth += i32::from(c == '(') - i32::from(c == ')');

        let left = if before == ' ' {
            at(index.wrapping_sub(2))
        } else {
            before
        };
        let right = if after == ' ' { at(index + 2) } else { after };

        let is_infix = ends_operand(left) && starts_operand(right);
        let is_union = is_infix && (depth > 0 || before == '*');
        let is_between_spaces = before == ' ' && after == ' ';
        let is_spaced = is_infix && (before == ' ') != (after == ' ') && (c == '|' || after == ' ');

        let reading = match c {
            '+' if is_union || is_between_spaces => "`+` means one or more, not union",
            '^' if index > 0 && ends_operand(before) && "*+{".contains(after) => {
                "`^` is the start of a line"
            }
            '|' | '*' if is_between_spaces || is_spaced => "a space matches a space",
            '{' if index == 0 => "braces count repeats, and are not a set",
            _ => continue,
        };
        return Some(reading.to_owned());
    }

    None
}
