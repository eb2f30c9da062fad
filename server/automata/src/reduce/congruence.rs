//! Moore's partition refinement on symbolic edges.
//!
//! A partition names each state's class by its first member.

use std::hash::{BuildHasher, Hash};

use ltls_logic::Stop;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::bdd::{Bdd, Manager};
use crate::deterministic::{Deterministic, Edge, union};
use crate::graph::Marks;

const PRIME: u64 = (1 << 61) - 1;

/// The class that an edge leads to, and its marks.
type Outcome = (u32, Marks);

/// The partition in which states with equal keys are together.
pub(super) fn classes_by<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<u32> {
    let mut first = FxHashMap::with_capacity_and_hasher(keys.size_hint().0, FxBuildHasher);
    keys.zip(0..).map(|(key, state)| *first.entry(key).or_insert(state)).collect()
}

pub(super) struct Refiner<'a> {
    automaton: &'a Deterministic,
    /// All bits if marks tell edges apart, and else none.
    marks: Marks,
    weights: Vec<u64>,
}

impl<'a> Refiner<'a> {
    pub(super) fn new(dd: &Manager, automaton: &'a Deterministic, with_marks: bool) -> Refiner<'a> {
        let weights = dd.weights(&automaton.labels, PRIME);
        Refiner { automaton, marks: if with_marks { Marks::MAX } else { 0 }, weights }
    }

    /// The coarsest partition within `classes` that every letter respects. The rounds compare
    /// hashes, and the outcome is then checked exactly: `None` reports a collision.
    pub(super) fn refine(
        &self,
        dd: &mut Manager,
        mut classes: Vec<u32>,
    ) -> Result<Option<Vec<u32>>, Stop> {
        loop {
            dd.budget.spend(classes.len() + self.weights.len() / 4)?;
            let mut sizes = vec![0; classes.len()];
            classes.iter().for_each(|&class| sizes[class as usize] += 1);
            let key = |(state, &class): (u32, &u32)| {
                (class, (sizes[class as usize] > 1).then(|| self.signature(state, &classes)))
            };
            let refined = classes_by((0..).zip(&classes).map(key));
            if refined == classes {
                break;
            }
            classes = refined;
        }
        let mut firsts = FxHashMap::default();
        for (state, &first) in (0..).zip(&classes).filter(|(state, first)| state != *first) {
            if let std::collections::hash_map::Entry::Vacant(slot) = firsts.entry(first) {
                slot.insert(self.behaviour(dd, first, &classes)?);
            }
            if self.behaviour(dd, state, &classes)? != firsts[&first] {
                return Ok(None);
            }
        }
        Ok(Some(classes))
    }

    fn outcome(&self, edge: Edge, classes: &[u32]) -> Outcome {
        (classes[edge.target as usize], edge.marks & self.marks)
    }

    fn signature(&self, state: u32, classes: &[u32]) -> u64 {
        let term = |arc: u32| {
            let hash = FxBuildHasher.hash_one(self.outcome(self.automaton.edge(arc), classes));
            u128::from(self.weights[arc as usize])
                * u128::from(fastrand::Rng::with_seed(hash).u64(..) >> 24)
        };
        (self.automaton.graph.arcs_of(state).map(term).sum::<u128>() % u128::from(PRIME)) as u64
    }

    fn behaviour(
        &self,
        dd: &mut Manager,
        state: u32,
        classes: &[u32],
    ) -> Result<Vec<(Outcome, Bdd)>, Stop> {
        let mut edges: Vec<_> = self
            .automaton
            .edges(state)
            .map(|edge| (self.outcome(edge, classes), edge.label))
            .collect();
        dd.budget.spend(edges.len())?;
        edges.sort_unstable();
        let groups = edges.chunk_by(|a, b| a.0 == b.0);
        groups.map(|group| Ok((group[0].0, union(dd, group.iter().map(|edge| edge.1))?))).collect()
    }
}
