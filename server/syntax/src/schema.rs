//! Formulas that hold for every value of the parameters.
//!
//! In a schema, all that depends on them is an atom named by its text: `r[i]`, a call, a big
//! operator with its body. Equivalent schemas stay equivalent whatever those atoms stand for.

use ltls_logic::{Arena, Budget, Formula, Op, Operands};
use rustc_hash::FxHashMap;

use crate::export::{rebuild, without};
use crate::lower::{formula_of, lower_nodes};
use crate::{Item, Lowered, Node, NodeId, NodeKind, Specification, Unlowered};

impl Item<'_> {
    /// In an `.ltl` file, this is [`Item::lower`].
    pub fn lower_schema(self, arena: &mut Arena, budget: &Budget) -> Result<Lowered, Unlowered> {
        let Some(tlsf) = self.specification().tlsf() else { return self.lower(arena, budget) };
        tlsf.traits(self)?;
        let definitions = FxHashMap::default();
        Ok(Lowered::of_nodes(self, lower_nodes(self, &definitions, arena, budget)?, definitions))
    }

    /// A formula that tells two items of TLSF apart, down into the bodies of their big operators,
    /// and means nothing else. A node in `changes` is taken to be replaced by that schema, or by
    /// its own operand if there is none.
    pub fn shape(
        self,
        changes: &FxHashMap<NodeId, Option<Formula>>,
        arena: &mut Arena,
        budget: &Budget,
    ) -> Result<Formula, Unlowered> {
        let (mut shapes, mut opened) = (Vec::<Formula>::new(), FxHashMap::default());
        for node in self.nodes() {
            budget.spend(1)?;
            let operands: Operands =
                node.children().map(|child| shapes[child.id().index()]).collect();
            let mut shape = formula_of(node, &operands, arena, budget)?;
            if node.is_opaque() {
                let head = node
                    .operator_spans()
                    .next()
                    .map_or("", |span| &self.specification().text()[span]);
                let head = arena.atom(head);
                let open = operands
                    .iter()
                    .fold(head, |left, &right| arena.node(Op::Until, &[left, right]));
                opened.insert(std::mem::replace(&mut shape, open), open);
            }
            shapes.push(match changes.get(&node.id()) {
                Some(&Some(schema)) => {
                    rebuild(arena, schema, |_, f| opened.get(&f).copied().unwrap_or(f))
                }
                Some(None) => operands[0],
                None => shape,
            });
        }
        Ok(shapes[shapes.len() - 1])
    }
}

impl Node<'_> {
    /// Whether it has operands, and yet is an atom in a schema.
    pub fn is_opaque(self) -> bool {
        matches!(self.written().kind, NodeKind::Repeated(_) | NodeKind::Cases)
    }

    /// Whether it is the `G` that an entry of `ASSERT` or `REQUIRE` stands under. Its text is
    /// that of its operand, and its operator's token is empty.
    pub fn is_implicit(self) -> bool {
        self.operator_spans().next().is_some_and(|span| span.is_empty())
    }
}

impl Specification {
    /// `f` with the operators that this language lacks rewritten. Its class stays the same.
    pub fn expressible(&self, arena: &mut Arena, f: Formula) -> Formula {
        without(self.language().lacks(), arena, f)
    }
}
