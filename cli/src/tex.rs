//! Text and transition tables for LaTeX. They need no package, and work with any font encoding.

use lexloom_compiler::workbench::Automaton;

use crate::terminal::escape_controls;

/// The characters that LaTeX has only in formulas, each followed by its command.
const FORMULAS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota \
    κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma \
    ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ∅emptyset ∪cup ∩cap ∈in ¬neg ×times \
    ÷div ±pm ·cdot ≤leq ≥geq ≠neq →rightarrow ←leftarrow ⊢vdash ⊣dashv ⊥bot ⊤top ∧wedge ∨vee …ldots";

/// LaTeX that prints `text` as it is. A character that TeX's fonts lack is shown by its number.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();

    for c in escape_controls(text).chars() {
        // Left side by side, `--`, `''` and the like would be joined into one other sign.
        if "-'`,".contains(c) && escaped.ends_with(['-', '\'', '`', ',', '!', '?']) {
            escaped += "{}";
        }
        escaped += &escape_character(c);
    }

    escaped
}

fn escape_character(c: char) -> String {
    let command = match c {
        '_' | '$' | '%' | '&' | '#' | '{' | '}' => return format!("\\{c}"),
        '\\' => "textbackslash",
        '^' => "textasciicircum",
        '~' => "textasciitilde",
        '<' => "textless",
        '>' => "textgreater",
        '|' => "textbar",
        '¢' => "textcent",
        '£' => "pounds",
        '€' => "texteuro",
        '"' => return r"\texttt{\symbol{34}}".to_owned(),
        _ if c.is_ascii() || (('À'..='ÿ').contains(&c) && !"ÐðÞþ×÷".contains(c)) => {
            return c.to_string();
        }
        _ => {
            return match FORMULAS.split(' ').find_map(|entry| entry.strip_prefix(c)) {
                Some(command) => format!("$\\{command}$"),
                None => format!("U+{:04X}", u32::from(c)),
            };
        }
    };

    format!("\\{command}{{}}")
}

/// The transition table as a `tabular`.
pub(crate) fn tabular(automaton: &Automaton) -> String {
    let rows = automaton.table_rows();
    let mut lines = vec![format!(
        r"\begin{{tabular}}{{rl|{}}}",
        "c".repeat(rows[0].len() - 2)
    )];

    let rules = automaton
        .nfa()
        .states()
        .map(|state| automaton.accepted_rule(state));
    for (index, (row, rule)) in rows.iter().zip([None].into_iter().chain(rules)).enumerate() {
        let marks = match row[0].trim() {
            "->*" => r"$\rightarrow *$",
            "->" => r"$\rightarrow$",
            "*" => "$*$",
            _ => "",
        };
        let cell = |(column, text): (usize, &String)| match text.as_str() {
            "-" if index > 0 && column > 1 => r"$\emptyset$".to_owned(),
            _ => escape(text),
        };

        let cells: Vec<String> = row.iter().enumerate().skip(1).map(cell).collect();
        let comment = rule.map_or_else(String::new, |rule| format!(" % {}", escape(rule)));
        lines.push(format!(r"  {marks} & {} \\{comment}", cells.join(" & ")));
        if index == 0 {
            lines.push(r"  \hline".to_owned());
        }
    }

    lines.join("\n") + "\n\\end{tabular}\n"
}
