//! Rewrites work on negation normal forms. This puts back what the author wrote: names of
//! definitions, `->`, `<->`, bounded operators and the order of operands.

use ltls_logic::{Arena, Budget, Formula, Op, Operands, Stop};
use ltls_syntax::{Lowered, Node, NodeKind};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reuse {
    Everything,
    /// Only the names of definitions.
    Names,
}

/// Written formulas by their negation normal forms, here called keys.
#[derive(Default)]
pub(super) struct Phrases {
    whole: FxHashMap<Formula, Formula>,
    /// Those whose key is an `&` or `|`, and so may have been merged into a longer one. Each is
    /// filed under its operator and its newest operand, which the fewest others share.
    runs: FxHashMap<(Op, Formula), Vec<Run>>,
}

struct Run {
    /// The keys of the operands that it stands for.
    keys: Operands,
    written: Formula,
    /// It stands for these operands of an `|` only as the left side of a `->`.
    is_premise: bool,
}

impl Phrases {
    /// What is written in `root` and in the definitions that it depends on.
    pub(super) fn of(
        root: Node<'_>,
        reuse: Reuse,
        lowered: &Lowered,
        arena: &mut Arena,
        budget: &Budget,
    ) -> Result<Phrases, Stop> {
        let (mut phrases, mut seen, mut pending) =
            (Phrases::default(), FxHashSet::default(), vec![root]);
        while let Some(subtree) = pending.pop() {
            for node in subtree.descendants() {
                budget.spend(4)?;
                let used = node.definition().filter(|used| seen.insert(used.id()));
                pending.extend(used.map(|used| used.root()));
                if let Some(written) = lowered.formula(node)
                    && (reuse == Reuse::Everything || node.kind() == NodeKind::Reference)
                {
                    phrases.learn(node, written, arena);
                    arena.check(written, budget)?;
                }
            }
        }
        Ok(phrases)
    }

    fn learn(&mut self, node: Node<'_>, written: Formula, arena: &mut Arena) {
        let kind = node.kind();
        let is_name = kind == NodeKind::Reference;
        // A key for each link of `((a & b) & c) & …` or `a -> b -> …` would be quadratic.
        let is_link = node.parent().is_some_and(|parent| match parent.kind() {
            outer if outer != kind => false,
            NodeKind::Operator(Op::Implies) => parent.child(1) == Some(node),
            outer => matches!(outer, NodeKind::Operator(op) if op.is_junction()),
        });
        if !is_link {
            self.add(written, is_name, arena);
        }
        match kind {
            NodeKind::Reference | NodeKind::Bounded(..) | NodeKind::Operator(Op::Iff | Op::Xor) => {
                let negation = arena.node(Op::Not, &[written]);
                self.add(negation, false, arena);
            }
            NodeKind::Operator(Op::Implies) => {
                let written = arena.left(written);
                let key = arena.negate(written);
                let keys = arena.operands_under(Op::Or, key);
                self.add_run(Op::Or, Run { keys, written, is_premise: true });
            }
            _ => {}
        }
    }

    fn add(&mut self, written: Formula, is_preferred: bool, arena: &mut Arena) {
        let key = arena.nnf(written);
        if arena.size(key) == 1 {
            return;
        }
        let is_new = !self.whole.contains_key(&key);
        if is_new || is_preferred {
            self.whole.insert(key, written);
        }
        if is_new && arena.op(key).is_junction() {
            let keys = arena.copy_operands(key);
            self.add_run(arena.op(key), Run { keys, written, is_premise: false });
        }
    }

    fn add_run(&mut self, op: Op, run: Run) {
        let newest = run.keys.iter().copied().max().unwrap_or(Formula::TRUE);
        let filed = self.runs.entry((op, newest)).or_default();
        if filed.last().is_none_or(|last| last.written != run.written) {
            filed.push(run);
        }
    }

    /// A formula with the same negation normal form as `f`, in the author's words where it can be.
    pub(super) fn rephrase(
        &self,
        f: Formula,
        arena: &mut Arena,
        budget: &Budget,
    ) -> Result<Formula, Stop> {
        arena.check(f, budget)?;
        let mut phrased: FxHashMap<Formula, Formula> = FxHashMap::default();
        for g in arena.subformulas(f) {
            let (op, operands) = (arena.op(g), arena.copy_operands(g));
            budget.spend(1 + operands.len())?;
            let new = if let Some(&written) = self.whole.get(&arena.nnf(g)) {
                written
            } else if op.is_junction() {
                let parts = operands.iter().map(|h| (arena.nnf(*h), phrased[h])).collect();
                self.regroup(op, parts, arena, budget)?
            } else if operands.is_empty() {
                g
            } else {
                arena.node(op, &operands.iter().map(|h| phrased[h]).collect::<Operands>())
            };
            phrased.insert(g, new);
        }
        Ok(phrased[&f])
    }

    /// Joins `parts`, each a key and its phrase, with the longest written runs among them put back.
    fn regroup(
        &self,
        op: Op,
        parts: Vec<(Formula, Formula)>,
        arena: &mut Arena,
        budget: &Budget,
    ) -> Result<Formula, Stop> {
        let filed = parts.iter().filter_map(|&(key, _)| self.runs.get(&(op, key)));
        let mut runs: Vec<&Run> = filed.flatten().collect();
        runs.sort_by_key(|run| (run.is_premise, std::cmp::Reverse(run.keys.len())));
        let mut free: FxHashMap<Formula, usize> =
            parts.iter().enumerate().map(|(index, &(key, _))| (key, index)).collect();
        let mut places: Vec<Option<Formula>> = parts.iter().map(|&(_, part)| Some(part)).collect();
        let mut premise = None;
        for run in runs {
            budget.spend(run.keys.len())?;
            let indices: Option<FxHashSet<usize>> =
                run.keys.iter().map(|key| free.get(key).copied()).collect();
            // The author may have written an operand twice, and the result not.
            let Some(indices) = indices.filter(|found| found.len() == run.keys.len()) else {
                continue;
            };
            if run.is_premise && (premise.is_some() || indices.len() == parts.len()) {
                continue;
            }
            for &index in &indices {
                places[index] = None;
                free.remove(&parts[index].0);
            }
            match indices.iter().min() {
                Some(&first) if !run.is_premise => places[first] = Some(run.written),
                _ => premise = Some(run.written),
            }
        }
        let joined = arena.node(op, &places.into_iter().flatten().collect::<Operands>());
        Ok(premise.map_or(joined, |premise| arena.node(Op::Implies, &[premise, joined])))
    }
}
