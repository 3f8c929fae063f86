//! Pieces of messages: text in quotes, and the name that was probably meant.

/// Names longer than this are not compared, since the cost grows with the square.
const LONGEST_COMPARED: usize = 64;

/// `text` as a string literal of the notation.
pub(crate) fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// `regex` as a raw string literal, with as many `#` as it needs.
pub fn raw_quoted(regex: &str) -> String {
    let hashes_after = |(quote, _)| {
        regex[quote + 1..]
            .bytes()
            .take_while(|&b| b == b'#')
            .count()
    };
    let longest = regex.match_indices('"').map(hashes_after).max();
    let hashes = "#".repeat(longest.map_or(0, |longest| longest + 1));

    format!("r{hashes}\"{regex}\"{hashes}")
}

/// The first of the `candidates` nearest to `name`, if it is near enough to be a slip.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let wanted = letters(name);
    if wanted.len() > LONGEST_COMPARED {
        return None;
    }

    let tolerance = (wanted.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(wanted.len()) <= tolerance)
        .map(|candidate| (edit_distance(&wanted, &letters(candidate)), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];

    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let replace = rows[i][j] + usize::from(a[i] != b[j]);
            let mut best = replace.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }

    rows[a.len()][b.len()]
}
