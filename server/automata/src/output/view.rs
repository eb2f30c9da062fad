//! An automaton's parts and runs, for tables and drawings.

use ltls_logic::Word;

use super::{Automaton, Edge};
use crate::graph::Frontier;

const LABEL_BYTES: usize = 400;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EdgeView {
    /// The letters, as a formula; a very long one ends with `…`.
    pub label: String,
    pub target: usize,
    /// The pairs, from 0, for which this edge may be taken only finitely often.
    pub finite: Vec<usize>,
    /// The pairs for which it counts as taken infinitely often.
    pub infinite: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunStep {
    pub state: usize,
    /// The index of the letter in the word's prefix and cycle.
    pub letter: usize,
    /// The index among the state's edges; `None` ends the run, which rejects.
    pub edge: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub steps: Vec<RunStep>,
    /// The steps from this one on repeat for ever, unless the run ended.
    pub loop_start: Option<usize>,
    /// The first pair that the loop satisfies.
    pub accepting_pair: Option<usize>,
}

impl Run {
    pub fn accepted(&self) -> bool {
        self.accepting_pair.is_some()
    }
}

impl Automaton {
    pub fn atoms(&self) -> &[String] {
        &self.labels.atoms
    }

    /// The formula that the rest of a word must satisfy from `state`.
    pub fn state_name(&self, state: usize) -> &str {
        &self.states[state].name
    }

    pub fn edge_count(&self) -> usize {
        self.states.iter().map(|state| state.edges.len()).sum()
    }

    /// In DOT, the state has the id `s<state>` and these have the ids `e<state>_<index>`.
    pub fn edges(&self, state: usize) -> impl Iterator<Item = EdgeView> {
        self.states[state].edges.iter().map(|edge| {
            let pairs = |side: usize| {
                (0..self.pairs).filter(|pair| edge.marks >> (2 * pair + side) & 1 == 1).collect()
            };
            let label = self.labels.text(edge.label, LABEL_BYTES);
            EdgeView { label, target: edge.target as usize, finite: pairs(0), infinite: pairs(1) }
        })
    }

    pub fn run(&self, word: &Word) -> Run {
        let (mut visits, mut steps, mut seen) = (Frontier::new([(0, 0)]), Vec::new(), Vec::new());
        let mut latest = 0;
        while let Some((state, letter)) = visits.pop() {
            let edges = &self.states[state].edges;
            let reads = |edge: &Edge| {
                self.labels.holds(edge.label, &|atom| word.letter(letter).contains(atom))
            };
            let edge = edges.iter().position(reads);
            steps.push(RunStep { state, letter, edge });
            let Some(edge) = edge else {
                return Run { steps, loop_start: None, accepting_pair: None };
            };
            seen.push(edges[edge].marks);
            latest = visits.number((edges[edge].target as usize, word.after(letter))) as usize;
        }
        let marks = seen[latest..].iter().fold(0, |all, marks| all | marks);
        let accepting_pair = (0..self.pairs).find(|pair| marks >> (2 * pair) & 3 == 2);
        Run { steps, loop_start: Some(latest), accepting_pair }
    }
}
