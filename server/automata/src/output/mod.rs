//! Finished automata as plain data, and their HOA and DOT texts.

mod dot;
mod hoa;
mod labels;
mod view;

use ltls_logic::Stop;

use self::labels::LabelId;
pub(crate) use self::labels::Labels;
pub use self::view::{EdgeView, Run, RunStep};
use crate::bdd::{Bdd, Manager};
use crate::graph::{Frontier, Marks};
use crate::rabin::Rabin;

/// A deterministic Rabin automaton with marks on its edges. State 0 is the initial one, and a
/// letter without an edge rejects.
#[derive(Clone, Debug)]
pub struct Automaton {
    name: String,
    labels: Labels,
    states: Vec<State>,
    pairs: usize,
}

#[derive(Clone, Debug)]
struct State {
    name: String,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    label: LabelId,
    target: u32,
    marks: Marks,
}

impl Automaton {
    /// Leaves out the state that accepts nothing.
    pub(crate) fn new(
        dd: &mut Manager,
        rabin: &Rabin,
        name: String,
        mut labels: Labels,
        mut name_of: impl FnMut(&mut Manager, Bdd) -> Result<String, Stop>,
    ) -> Result<Automaton, Stop> {
        let automaton = &rabin.automaton;
        let (mut frontier, mut states) = (Frontier::new([automaton.initial]), Vec::new());
        while let Some(state) = frontier.pop() {
            let mut edges = Vec::new();
            for edge in automaton
                .edges(state)
                .filter(|edge| automaton.state(edge.target).meaning != Bdd::FALSE)
            {
                edges.push(Edge {
                    label: labels.add(dd, edge.label)?,
                    target: frontier.number(edge.target),
                    marks: edge.marks,
                });
            }
            edges.sort_by_key(|edge| edge.target);
            states.push(State { name: name_of(dd, automaton.state(state).meaning)?, edges });
        }
        let bytes = states
            .iter()
            .flat_map(|state| &state.edges)
            .map(|edge| 24 + labels.printed_size(edge.label));
        dd.budget.check_memory(2 * bytes.sum::<usize>())?;
        Ok(Automaton { name, labels, states, pairs: rabin.pairs })
    }

    pub fn states(&self) -> usize {
        self.states.len()
    }

    pub fn pairs(&self) -> usize {
        self.pairs
    }
}

fn marks_in(marks: Marks) -> impl Iterator<Item = u32> {
    (0..Marks::BITS - marks.leading_zeros()).filter(move |mark| marks >> mark & 1 == 1)
}
