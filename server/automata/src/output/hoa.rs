//! The Hanoi Omega-Automata format, version 1.

use std::fmt::{self, Write};

use super::labels::Label;
use super::{Automaton, marks_in};
use crate::bdd::Cube;

impl Automaton {
    pub fn hoa(&self) -> String {
        let mut out = String::new();
        self.write_hoa(&mut out).expect("a string takes any text");
        out
    }

    fn write_hoa(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "HOA: v1\nname: {}", quoted(&self.name))?;
        writeln!(out, "tool: \"ltls\" \"{}\"", env!("CARGO_PKG_VERSION"))?;
        write!(out, "States: {}\nStart: 0\nAP: {}", self.states.len(), self.labels.atoms.len())?;
        self.labels.atoms.iter().try_for_each(|atom| write!(out, " {}", quoted(atom)))?;
        let pairs: Vec<String> = (0..self.pairs)
            .map(|pair| format!("(Fin({}) & Inf({}))", 2 * pair, 2 * pair + 1))
            .collect();
        let condition = if pairs.is_empty() { "f".to_owned() } else { pairs.join(" | ") };
        writeln!(
            out,
            "\nacc-name: Rabin {}\nAcceptance: {} {condition}",
            self.pairs,
            2 * self.pairs
        )?;
        writeln!(out, "properties: trans-labels explicit-labels trans-acc deterministic")?;
        let labels = self.write_aliases(out)?;
        writeln!(out, "--BODY--")?;
        for (number, state) in self.states.iter().enumerate() {
            writeln!(out, "State: {number} {}", quoted(&state.name))?;
            for edge in &state.edges {
                write!(out, "[{}] {}", labels[edge.label as usize], edge.target)?;
                for (index, mark) in marks_in(edge.marks).enumerate() {
                    write!(out, "{}{mark}", if index == 0 { " {" } else { " " })?;
                }
                out.push_str(if edge.marks == 0 { "\n" } else { "}\n" });
            }
        }
        writeln!(out, "--END--")
    }

    /// Names the labels that are too long to spell out, and returns the text of each label.
    fn write_aliases(&self, out: &mut String) -> Result<Vec<String>, fmt::Error> {
        let mut texts: Vec<String> = Vec::new();
        for (id, label) in self.labels.all.iter().enumerate() {
            texts.push(match *label {
                Label::Cubes(ref cubes) => sum_of_products(cubes)?,
                Label::Branch { atom, low, high } => {
                    let (low, high) = (&texts[low as usize], &texts[high as usize]);
                    writeln!(out, "Alias: @l{id} {atom}&({high}) | !{atom}&({low})")?;
                    format!("@l{id}")
                }
            });
        }
        Ok(texts)
    }
}

fn sum_of_products(cubes: &[Cube]) -> Result<String, fmt::Error> {
    let mut text = String::from(if cubes.is_empty() { "f" } else { "" });
    for (index, cube) in cubes.iter().enumerate() {
        text.push_str(if index > 0 {
            " | "
        } else if cube.is_empty() {
            "t"
        } else {
            ""
        });
        for (index, (atom, value)) in cube.iter().enumerate() {
            write!(
                text,
                "{}{}{atom}",
                if index > 0 { "&" } else { "" },
                if *value { "" } else { "!" }
            )?;
        }
    }
    Ok(text)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
