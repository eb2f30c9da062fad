//! Graphviz's DOT language.

use std::fmt::{self, Write};

use super::{Automaton, marks_in};

/// Longer texts would swamp the drawing; a tooltip has more.
const SHOWN_BYTES: usize = 60;
const TOOLTIP_BYTES: usize = 1000;

impl Automaton {
    pub fn dot(&self) -> String {
        let mut out = String::new();
        self.write_dot(&mut out).expect("a string takes any text");
        out
    }

    fn write_dot(&self, out: &mut String) -> fmt::Result {
        let pairs: Vec<String> = (1..=self.pairs)
            .map(|pair| format!("Fin{pair} finitely often and Inf{pair} infinitely often"))
            .collect();
        let condition = if pairs.is_empty() { "nothing".to_owned() } else { pairs.join(",\nor ") };
        let caption = format!("{}\naccepts: {condition}", shortened(&self.name, 2 * SHOWN_BYTES));
        writeln!(
            out,
            "digraph automaton {{\n  rankdir=LR\n  labelloc=t\n  label={}",
            quoted(&caption)
        )?;
        writeln!(out, "  node [shape=box, style=rounded]\n  start [shape=point]\n  start -> 0")?;
        for (number, state) in self.states.iter().enumerate() {
            let label = format!("{number}\n{}", shortened(&state.name, SHOWN_BYTES));
            writeln!(
                out,
                "  {number} [id=s{number}, label={}, tooltip={}]",
                quoted(&label),
                quoted(&state.name)
            )?;
            for (index, edge) in state.edges.iter().enumerate() {
                let whole = self.labels.text(edge.label, TOOLTIP_BYTES);
                let mut label = shortened(&whole, SHOWN_BYTES);
                let tooltip = if label == whole {
                    String::new()
                } else {
                    format!(", labeltooltip={}", quoted(&whole))
                };
                for (index, mark) in marks_in(edge.marks).enumerate() {
                    let kind = if mark % 2 == 0 { "Fin" } else { "Inf" };
                    write!(label, "{}{kind}{}", if index == 0 { "\n" } else { " " }, mark / 2 + 1)?;
                }
                writeln!(
                    out,
                    "  {number} -> {} [id=e{number}_{index}, label={}{tooltip}]",
                    edge.target,
                    quoted(&label)
                )?;
            }
        }
        writeln!(out, "}}")
    }
}

fn shortened(text: &str, bytes: usize) -> String {
    if text.len() <= bytes {
        text.to_owned()
    } else {
        format!("{}…", &text[..text.floor_char_boundary(bytes)])
    }
}

/// Graphviz reads escapes such as `\N` and entities such as `&lt;` even in plain strings.
fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for (index, c) in text.char_indices() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '&' if !text[index + 1..].starts_with(' ') => out.push_str("&amp;"),
            _ => out.push(c),
        }
    }
    out + "\""
}
