//! An automaton as data and as a table, both of bounded size.

use std::fmt::{self, Write};

use ltls_engine::{Automaton, EdgeView};
use serde::Serialize;

use crate::wording::one_line;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Graph {
    pub atoms: Vec<String>,
    /// By number; 0 is the initial one.
    pub states: Vec<GraphState>,
    /// Of the whole automaton.
    pub edge_count: usize,
    /// Whether states or edges at the end were left out.
    pub truncated: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct GraphState {
    /// What the rest of the word must satisfy.
    pub formula: String,
    pub edges: Vec<GraphEdge>,
}

/// See [`EdgeView`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct GraphEdge {
    pub label: String,
    pub target: usize,
    pub finite: Vec<usize>,
    pub infinite: Vec<usize>,
}

const MOST_EDGES: usize = 5_000;
const FORMULA_WIDTH: usize = 1_000;

impl Graph {
    pub(crate) fn of(automaton: &Automaton) -> Graph {
        let (mut states, mut room) = (Vec::new(), MOST_EDGES);
        while states.len() < automaton.states() && room > 0 {
            let edges = automaton.edges(states.len()).take(room);
            let edges = edges.map(|EdgeView { label, target, finite, infinite, .. }| GraphEdge {
                label,
                target,
                finite,
                infinite,
            });
            let formula = automaton.state_name(states.len()).to_owned();
            let state = GraphState { formula, edges: edges.collect() };
            room -= state.edges.len();
            states.push(state);
        }
        let edge_count = automaton.edge_count();
        let truncated = edge_count > MOST_EDGES || states.len() < automaton.states();
        Graph { atoms: automaton.atoms().to_vec(), states, edge_count, truncated }
    }
}

/// The automaton of `formula`, for people to read.
pub(crate) fn table(formula: &str, automaton: &Automaton) -> String {
    let mut out = String::new();
    write_table(&mut out, formula, automaton).expect("a string takes any text");
    out
}

fn write_table(out: &mut String, formula: &str, automaton: &Automaton) -> fmt::Result {
    let graph = Graph::of(automaton);
    writeln!(out, "DRW of {}", one_line(formula, FORMULA_WIDTH))?;
    let (states, pairs) = (counted(automaton.states(), "state"), automaton.pairs());
    let edges = counted(graph.edge_count, "edge");
    writeln!(out, "{states}, {edges}, {}\n", counted(pairs, "Rabin pair"))?;
    if pairs == 0 {
        writeln!(out, "It accepts no word.")?;
    }
    for pair in 1..=pairs {
        let start = if pair == 1 { "A run accepts if" } else { "or if" };
        let end = if pair == pairs { '.' } else { ',' };
        writeln!(
            out,
            "{start:>16} it takes Fin{pair} finitely and Inf{pair} infinitely often{end}"
        )?;
    }
    writeln!(out, "It starts in state 0, and rejects at a letter that has no edge.")?;

    // Labels come last: they are the one column whose width has no useful bound.
    let all_edges = || graph.states.iter().flat_map(|state| &state.edges);
    let marks_width = all_edges().map(|edge| marks(edge).len()).max().unwrap_or(0);
    let target_width = all_edges().map(|edge| edge.target).max().unwrap_or(0).to_string().len();
    for (number, GraphState { formula, edges }) in graph.states.iter().enumerate() {
        writeln!(out, "\nstate {number}: {}", one_line(formula, FORMULA_WIDTH))?;
        for edge in edges {
            let (target, label) = (edge.target, one_line(&edge.label, FORMULA_WIDTH));
            writeln!(out, "  → {target:<target_width$}  {:marks_width$}  on {label}", marks(edge))?;
        }
    }
    if graph.truncated {
        writeln!(out, "\nThe table ends after {MOST_EDGES} edges. HOA and DOT have them all.")?;
    }
    Ok(())
}

/// Named as in DOT: `Fin1 Inf2`.
fn marks(edge: &GraphEdge) -> String {
    let finite = edge.finite.iter().map(|pair| (pair + 1, "Fin"));
    let mut marks: Vec<_> = finite.chain(edge.infinite.iter().map(|p| (p + 1, "Inf"))).collect();
    marks.sort_unstable();
    marks.iter().map(|(pair, kind)| format!("{kind}{pair}")).collect::<Vec<_>>().join(" ")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
