//! An automaton as data of bounded size.

use ltls_engine::{Automaton, EdgeView};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Graph {
    pub atoms: Vec<String>,
    /// The sets of states of which one must accept as a whole: `[[0]]` if it is deterministic.
    pub starts: Vec<Vec<usize>>,
    /// By number.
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
    /// Only an alternating automaton has accepting states.
    pub accepting: bool,
    pub edges: Vec<GraphEdge>,
}

/// See [`EdgeView`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct GraphEdge {
    pub label: String,
    pub target: usize,
    pub also: Vec<usize>,
    pub finite: Vec<usize>,
    pub infinite: Vec<usize>,
}

pub(crate) const MOST_EDGES: usize = 5_000;

impl Graph {
    pub(crate) fn of(automaton: &Automaton) -> Graph {
        let (mut states, mut room) = (Vec::new(), MOST_EDGES);
        while states.len() < automaton.states() && room > 0 {
            let edges = automaton.edges(states.len()).take(room);
            let edges = edges.map(|EdgeView { label, target, also, finite, infinite }| GraphEdge {
                label,
                target,
                also,
                finite,
                infinite,
            });
            let formula = automaton.state_name(states.len()).to_owned();
            let accepting = automaton.is_accepting(states.len());
            let state = GraphState { formula, accepting, edges: edges.collect() };
            room -= state.edges.len();
            states.push(state);
        }
        let edge_count = automaton.edge_count();
        let truncated = edge_count > MOST_EDGES || states.len() < automaton.states();
        let (atoms, starts) = (automaton.atoms().to_vec(), automaton.starts());
        Graph { atoms, starts, states, edge_count, truncated }
    }
}
