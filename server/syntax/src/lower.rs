//! From written nodes to formulas: literally, with nothing simplified.

use ltls_logic::{Arena, Budget, Formula, Op, Operands, Stop};
use rustc_hash::FxHashMap;

use crate::{Bounds, Item, ItemId, Node, NodeKind};

/// Why a node has no formula.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unlowered {
    /// See [`Item::errors`].
    #[error("the formula has a syntax error")]
    Broken,
    #[error("the definition of `{name}` has an error")]
    BrokenDefinition { definition: ItemId, name: String },
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// The formulas of an item's nodes, and of the nodes of the definitions that it depends on.
#[derive(Clone, Debug)]
pub struct Lowered {
    item: ItemId,
    /// By node.
    own: Vec<Formula>,
    definitions: FxHashMap<ItemId, Vec<Formula>>,
}

impl Lowered {
    /// The formula of the whole item.
    pub fn root(&self) -> Formula {
        self.own[self.own.len() - 1]
    }

    /// All that a node stands for. That is one formula in an `.ltl` file, and none for a node
    /// that the item does not depend on.
    pub fn expansions(&self, node: Node<'_>) -> &[Formula] {
        let item = node.item().id();
        let formulas =
            if item == self.item { Some(&self.own) } else { self.definitions.get(&item) };
        formulas.map_or(&[], |formulas| std::slice::from_ref(&formulas[node.id().index()]))
    }

    /// The first of a node's [expansions](Lowered::expansions).
    pub fn formula(&self, node: Node<'_>) -> Option<Formula> {
        self.expansions(node).first().copied()
    }
}

impl Item<'_> {
    /// Builds its formula in `arena`, with definitions expanded. An operator node's formula has
    /// the node's operator, and its children's formulas as operands in their order.
    pub fn lower(self, arena: &mut Arena, budget: &Budget) -> Result<Lowered, Unlowered> {
        check_nesting(self, budget)?;
        if self.is_broken() {
            return Err(Unlowered::Broken);
        }
        let mut definitions = FxHashMap::default();
        // A chain of definitions may be as long as the file, so this does not recurse.
        let mut pending: Vec<_> = self.uses().map(|used| (used, false)).collect();
        while let Some((item, uses_are_lowered)) = pending.pop() {
            if uses_are_lowered {
                let formulas = lower_nodes(item, &definitions, arena, budget)?;
                definitions.insert(item.id(), formulas);
            } else if item.is_broken() {
                let name = crate::problem::excerpt(item.name().unwrap_or_default());
                return Err(Unlowered::BrokenDefinition { definition: item.id(), name });
            } else if !definitions.contains_key(&item.id()) {
                check_nesting(item, budget)?;
                pending.push((item, true));
                pending.extend(item.uses().map(|used| (used, false)));
            }
        }
        let own = lower_nodes(self, &definitions, arena, budget)?;
        Ok(Lowered { item: self.id(), own, definitions })
    }
}

impl Node<'_> {
    /// Its formula in `arena`. This lowers its whole item: for several nodes, use [`Item::lower`].
    pub fn lower(self, arena: &mut Arena, budget: &Budget) -> Result<Formula, Unlowered> {
        Ok(self.item().lower(arena, budget)?.own[self.id().index()])
    }
}

fn check_nesting(item: Item<'_>, budget: &Budget) -> Result<(), Stop> {
    let limit = budget.limits().nesting;
    if item.written().nesting > limit { Err(Stop::Nesting(limit)) } else { Ok(()) }
}

fn lower_nodes(
    item: Item<'_>,
    definitions: &FxHashMap<ItemId, Vec<Formula>>,
    arena: &mut Arena,
    budget: &Budget,
) -> Result<Vec<Formula>, Unlowered> {
    let mut formulas: Vec<Formula> = Vec::with_capacity(item.nodes().len());
    for node in item.nodes() {
        let operands: Operands =
            node.children().map(|child| formulas[child.id().index()]).collect();
        let formula = match node.written().kind {
            NodeKind::Constant(value) => Formula::constant(value),
            NodeKind::Atom | NodeKind::Reference => match node.definition() {
                Some(used) => definitions[&used.id()][used.root().id().index()],
                None => arena.atom(&node.name().unwrap_or_default()),
            },
            NodeKind::Operator(op) => arena.node(op, &operands),
            NodeKind::Bounded(op, bounds) => spell_out(op, bounds, operands[0], arena, budget)?,
            NodeKind::Error => return Err(Unlowered::Broken),
        };
        formulas.push(formula);
    }
    budget.spend(formulas.len())?;
    arena.check(formulas[formulas.len() - 1], budget)?;
    Ok(formulas)
}

/// `F[1:3] a = X(a | X(a | X a))`, `G[1:2] a = X(a & X a)`, `F[2:] a = XXF a`.
fn spell_out(
    op: Op,
    bounds: Bounds,
    operand: Formula,
    arena: &mut Arena,
    budget: &Budget,
) -> Result<Formula, Stop> {
    let limit = budget.limits().nesting;
    let steps = bounds.last.unwrap_or(bounds.first);
    if steps > limit {
        return Err(Stop::Nesting(limit));
    }
    budget.spend(steps as usize)?;
    let junction = if op == Op::Always { Op::And } else { Op::Or };
    let window = match bounds.last {
        None => arena.node(op, &[operand]),
        Some(last) => (bounds.first..last).fold(operand, |later, _| {
            let next = arena.node(Op::Next, &[later]);
            arena.node(junction, &[operand, next])
        }),
    };
    let formula = (0..bounds.first).fold(window, |later, _| arena.node(Op::Next, &[later]));
    arena.check(formula, budget).map(|()| formula)
}
