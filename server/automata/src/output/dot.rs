//! Graphviz's DOT language.

use std::fmt::{self, Write};

use super::{Acceptance, Automaton, marks_in};
use crate::graph::Marks;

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
        writeln!(
            out,
            "digraph automaton {{\n  rankdir=LR\n  labelloc=t\n  label={}",
            quoted(&self.caption())
        )?;
        writeln!(out, "  node [shape=box, style=rounded]\n  start [shape=point]")?;
        for (index, start) in self.starts.iter().enumerate() {
            write_edge(out, "start", start, &format!("start_{index}"), "")?;
        }
        for (number, state) in self.states.iter().enumerate() {
            let doubled = self.acceptance == Acceptance::Buchi && state.marks != 0;
            let marks = if doubled { String::new() } else { self.mark_names(state.marks) };
            let label = format!("{number}\n{}{marks}", shortened(&state.name, SHOWN_BYTES));
            let border = if doubled { ", peripheries=2" } else { "" };
            writeln!(
                out,
                "  {number} [id=s{number}, label={}, tooltip={}{border}]",
                quoted(&label),
                quoted(&state.name)
            )?;
            for (index, edge) in state.edges.iter().enumerate() {
                let whole = self.labels.text(edge.label, TOOLTIP_BYTES);
                let label = shortened(&whole, SHOWN_BYTES);
                let tooltip = if label == whole {
                    String::new()
                } else {
                    format!(", labeltooltip={}", quoted(&whole))
                };
                let attributes =
                    format!(", label={}{tooltip}", quoted(&(label + &self.mark_names(edge.marks))));
                write_edge(
                    out,
                    &number.to_string(),
                    &edge.targets,
                    &format!("e{number}_{index}"),
                    &attributes,
                )?;
            }
        }
        writeln!(out, "}}")
    }

    fn caption(&self) -> String {
        let pair = |pair| format!("Fin{pair} finitely often and Inf{pair} infinitely often");
        let condition = match (self.height, self.acceptance) {
            (Some(height), _) => {
                format!("each branch ends, or stays in doubled states\nheight {height}")
            }
            (_, Acceptance::Buchi) if self.state_based => {
                "a doubled state infinitely often".to_owned()
            }
            (_, Acceptance::Buchi) => "Inf infinitely often".to_owned(),
            (_, Acceptance::CoBuchi) => "Fin finitely often".to_owned(),
            (_, Acceptance::Rabin(0)) => "nothing".to_owned(),
            (_, Acceptance::Rabin(pairs)) => {
                (1..=pairs).map(pair).collect::<Vec<_>>().join(",\nor ")
            }
        };
        format!("{}\naccepts: {condition}", shortened(&self.name, 2 * SHOWN_BYTES))
    }

    /// On a line of their own, if there are any.
    fn mark_names(&self, marks: Marks) -> String {
        let name = |mark: u32| match self.acceptance {
            Acceptance::Buchi => "Inf".to_owned(),
            Acceptance::CoBuchi => "Fin".to_owned(),
            Acceptance::Rabin(_) => {
                format!("{}{}", ["Fin", "Inf"][mark as usize % 2], mark / 2 + 1)
            }
        };
        marks_in(marks)
            .enumerate()
            .map(|(index, mark)| format!("{}{}", if index == 0 { "\n" } else { " " }, name(mark)))
            .collect()
    }
}

/// An edge to several states forks at a point.
fn write_edge(
    out: &mut String,
    source: &str,
    targets: &[u32],
    id: &str,
    attributes: &str,
) -> fmt::Result {
    if let [target] = targets {
        return writeln!(out, "  {source} -> {target} [id={id}{attributes}]");
    }
    writeln!(
        out,
        "  fork_{id} [shape=point]\n  {source} -> fork_{id} [id={id}{attributes}, arrowhead=none]"
    )?;
    targets.iter().try_for_each(|target| writeln!(out, "  fork_{id} -> {target}"))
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
