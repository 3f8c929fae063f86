//! Constructors that apply the laws of regular expressions, so that results stay readable.

use crate::pattern::{Node, Pattern};

/// How many times a pattern repeats: the fewest, and the most if there is a bound.
type Counts = (u32, Option<u32>);

/// `left right`, with `x x*` as `x+`, and `x*(y x*)*` as `(x|y)*`.
pub(super) fn concat(left: &Pattern, right: &Pattern) -> Pattern {
    let mut parts = factors(left).to_vec();

    for part in factors(right) {
        parts.push(part.clone());
        while let Some((count, merged)) = merge_at_end(&parts) {
            parts.truncate(parts.len() - count);
            parts.push(merged);
        }
    }

    Pattern::concat(parts)
}

/// `left|right`, with sets united, shared ends factored out, and `ε|x` as `x?`.
pub(super) fn choice(left: &Pattern, right: &Pattern) -> Pattern {
    if let Some(merged) = merge_alternatives(left, right) {
        return merged;
    }

    let (left, left_is_optional) = alternatives(left);
    let (right, right_is_optional) = alternatives(right);

    let mut list = left.to_vec();
    for new in right {
        let merge = |(index, old)| Some((index, merge_alternatives(old, new)?));
        match list.iter().enumerate().find_map(merge) {
            Some((index, merged)) => list[index] = merged,
            None => list.push(new.clone()),
        }
    }

    let whole = Pattern::choice(list);
    if left_is_optional || right_is_optional {
        optional(&whole)
    } else {
        whole
    }
}

/// `pattern*`, without the repeats inside it that the star makes needless.
pub(super) fn star(pattern: &Pattern) -> Pattern {
    match under_star(pattern) {
        Some(body) => Pattern::repeat(body, 0, None),
        None => Pattern::epsilon(),
    }
}

/// A simpler pattern `x` such that `x*` equals `pattern*`, or `None` if `pattern*` is only ε.
fn under_star(pattern: &Pattern) -> Option<Pattern> {
    let any_of = |parts: &[Pattern]| {
        let bodies = parts.iter().filter_map(under_star);
        bodies.reduce(|left, right| choice(&left, &right))
    };

    match pattern.node() {
        Node::Epsilon | Node::Nothing => None,
        Node::Repeat {
            pattern,
            min: 0 | 1,
            ..
        } => under_star(pattern),
        Node::Choice(parts)
            if parts
                .iter()
                .any(|part| is_repeat(part) || part.is_nullable()) =>
        {
            any_of(parts)
        }
        Node::Concat(parts) if pattern.is_nullable() => any_of(parts),
        _ => Some(pattern.clone()),
    }
}

fn optional(pattern: &Pattern) -> Pattern {
    match as_repeat(pattern) {
        _ if pattern.is_nullable() => pattern.clone(),
        (body, (1, max)) => Pattern::repeat(body.clone(), 0, max),
        _ => Pattern::repeat(pattern.clone(), 0, Some(1)),
    }
}

/// The parts of a sequence.
fn factors(pattern: &Pattern) -> &[Pattern] {
    match pattern.node() {
        Node::Epsilon => &[],
        Node::Concat(parts) => parts,
        _ => std::slice::from_ref(pattern),
    }
}

/// The alternatives of a choice other than ε, and whether ε is one.
fn alternatives(pattern: &Pattern) -> (&[Pattern], bool) {
    match pattern.node() {
        Node::Epsilon => (&[], true),
        Node::Choice(parts) => (parts, false),
        Node::Repeat {
            pattern,
            min: 0,
            max: Some(1),
        } => (alternatives(pattern).0, true),
        _ => (std::slice::from_ref(pattern), false),
    }
}

fn is_repeat(pattern: &Pattern) -> bool {
    matches!(pattern.node(), Node::Repeat { .. })
}

/// The body and the counts of a repeat. Any other pattern counts as itself repeated once.
fn as_repeat(pattern: &Pattern) -> (&Pattern, Counts) {
    match pattern.node() {
        Node::Repeat { pattern, min, max } => (pattern, (*min, *max)),
        _ => (pattern, (1, Some(1))),
    }
}

fn starred(pattern: &Pattern) -> Option<&Pattern> {
    let (body, counts) = as_repeat(pattern);
    (counts == (0, None)).then_some(body)
}

/// If the last few of `parts` can be written as one pattern, how many they are and that pattern.
fn merge_at_end(parts: &[Pattern]) -> Option<(usize, Pattern)> {
    // Looking further back for `(xy)* x y` would make long sequences quadratic.
    const LONGEST_BODY: usize = 16;

    let [.., before, last] = parts else {
        return None;
    };
    if let Some(merged) = add_counts(before, last).or_else(|| denest(before, last)) {
        return Some((2, merged));
    }

    let body = factors(as_repeat(last).0);
    if body.len() > 1 && parts[..parts.len() - 1].ends_with(body) {
        return Some((body.len() + 1, add_counts(as_repeat(last).0, last)?));
    }

    (2..parts.len().min(LONGEST_BODY)).find_map(|length| {
        let (earlier, copy) = parts.split_at(parts.len() - length);
        let repeat = earlier.last()?;
        let body = as_repeat(repeat).0;

        (factors(body) == copy).then(|| Some((length + 1, add_counts(repeat, body)?)))?
    })
}

/// Writes `x{a,b} x{c,d}` as one repeat. A plain `xx` is not merged, so that `factor` can still
/// find it to share a start or an end with another sequence.
fn add_counts(left: &Pattern, right: &Pattern) -> Option<Pattern> {
    let ((body, (a, b)), (other, (c, d))) = (as_repeat(left), as_repeat(right));
    if !(is_repeat(left) || is_repeat(right)) || body != other {
        return None;
    }

    let max = match b.zip(d) {
        Some((b, d)) => Some(b.checked_add(d)?),
        None => None,
    };
    Some(Pattern::repeat(body.clone(), a.checked_add(c)?, max))
}

/// `x*(y x*)*` or `(x* y)* x*` as `(x|y)*`.
fn denest(left: &Pattern, right: &Pattern) -> Option<Pattern> {
    let (left_body, right_body) = (starred(left)?, starred(right)?);

    let (x, y) = match (factors(left_body), factors(right_body)) {
        (_, [y @ .., end]) if end == left => (left_body, y),
        ([start, y @ ..], _) if start == right => (right_body, y),
        _ => return None,
    };
    Some(star(&choice(x, &Pattern::concat(y.to_vec()))))
}

/// One pattern for `left|right` that is simpler than the two, if there is one.
fn merge_alternatives(left: &Pattern, right: &Pattern) -> Option<Pattern> {
    if left == right {
        return Some(left.clone());
    }
    if let (Node::Set(left), Node::Set(right)) = (left.node(), right.node()) {
        return Some(Pattern::set(left.union(right)));
    }

    unite_counts(left, right).or_else(|| factor(factors(left), factors(right)))
}

/// `x{a,b}|x{c,d}` as one repeat, if the ranges meet.
fn unite_counts(left: &Pattern, right: &Pattern) -> Option<Pattern> {
    let ((body, (a, b)), (other, (c, d))) = (as_repeat(left), as_repeat(right));
    let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max.saturating_add(1) >= min);

    (body == other && reaches(b, c) && reaches(d, a)).then(|| {
        let max = b.zip(d).map(|(b, d)| b.max(d));
        Pattern::repeat(body.clone(), a.min(c), max)
    })
}

/// `x y z|x w z` as `x(y|w)z`.
fn factor(left: &[Pattern], right: &[Pattern]) -> Option<Pattern> {
    let is_same = |(left, right): &(&Pattern, &Pattern)| left == right;

    let shared = left.iter().zip(right).take_while(is_same).count();
    let ((prefix, left), right) = (left.split_at(shared), &right[shared..]);
    let shared = left
        .iter()
        .rev()
        .zip(right.iter().rev())
        .take_while(is_same)
        .count();
    let ((left, suffix), right) = (
        left.split_at(left.len() - shared),
        &right[..right.len() - shared],
    );

    if prefix.is_empty() && suffix.is_empty() {
        return None;
    }

    let [prefix, left, right, suffix] =
        [prefix, left, right, suffix].map(|p| Pattern::concat(p.to_vec()));
    Some(concat(&concat(&prefix, &choice(&left, &right)), &suffix))
}
