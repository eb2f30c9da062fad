//! The nodes of a statement's formula: its logical operators, with all else as leaves.

use ltls_logic::Op;

use super::SectionKind;
use super::statement::Form;
use super::term::{Fold, TermId, TermKind, Terms};
use crate::written::{SmallSpan, WrittenItem, WrittenNode};
use crate::{Bounds, NodeId, NodeKind, Span};

/// Also notes in each term the node that it became.
pub(super) fn build(
    form: &Form,
    terms: &mut Terms,
    section: SectionKind,
    text: &str,
) -> WrittenItem {
    let mut item = WrittenItem::empty(section.item_kind(), text.len());
    match *form {
        Form::Entry(root) | Form::Definition { body: root, .. } => {
            let formula = add_term(&mut item, terms, root);
            if section.is_invariant() {
                let span = terms[root].outer_span;
                let unwritten = Span::empty(span.get().start).into();
                let always = NodeKind::Operator(Op::Always);
                add_node(&mut item, always, (span, span), &[formula], &[unwritten]);
            }
            item.nesting = terms[root].depth;
        }
        _ => {
            let span = Span::new(0, text.len()).into();
            add_node(&mut item, NodeKind::Error, (span, span), &[], &[]);
        }
    }
    item
}

fn add_term(item: &mut WrittenItem, terms: &mut Terms, id: TermId) -> NodeId {
    let operands = terms.operands(id);
    let last = &operands[operands.len().saturating_sub(1)..];
    let (kind, children) = match terms[id].kind {
        TermKind::Guarded => return add_term(item, terms, terms.operands(id)[1]),
        TermKind::Constant(value) => (NodeKind::Constant(value), &[][..]),
        TermKind::Logic(op) => (NodeKind::Operator(op), operands),
        TermKind::Stepped { op, .. } => (stepped(op, terms, &operands[..operands.len() - 1]), last),
        TermKind::Big(Fold::Logic(op)) => (NodeKind::Repeated(op), last),
        TermKind::Cases => (NodeKind::Cases, operands),
        _ => (NodeKind::Atom, &[][..]),
    };
    let children = children.to_vec();
    let children: Vec<NodeId> =
        children.into_iter().map(|child| add_term(item, terms, child)).collect();
    let spans = (terms[id].span, terms[id].outer_span);
    let own_tokens = if kind == NodeKind::Atom { &[spans.0][..] } else { terms.operators(id) };
    let node = add_node(item, kind, spans, &children, own_tokens);
    terms.get_mut(id).node = Some(node);
    node
}

fn stepped(op: Op, terms: &Terms, bounds: &[TermId]) -> NodeKind {
    let literal = |&id: &TermId| match terms[id].kind {
        TermKind::Number(number) => u32::try_from(number).ok(),
        _ => None,
    };
    match (bounds.first().and_then(literal), bounds.last().and_then(literal)) {
        _ if bounds.is_empty() => NodeKind::Operator(op),
        _ if op.is_past() => NodeKind::Repeated(Op::Yesterday),
        (Some(first), Some(last)) if first <= last => {
            NodeKind::Bounded(op, Bounds { first, last: Some(last) })
        }
        _ => NodeKind::Repeated(Op::Next),
    }
}

fn add_node(
    item: &mut WrittenItem,
    kind: NodeKind,
    (span, outer_span): (SmallSpan, SmallSpan),
    children: &[NodeId],
    own_tokens: &[SmallSpan],
) -> NodeId {
    let id = NodeId(item.nodes.len() as u32);
    let starts = (item.children.len() as u32, item.own_tokens.len() as u32);
    children.iter().for_each(|child| item.nodes[child.index()].parent = id);
    item.children.extend(children);
    item.own_tokens.extend(own_tokens);
    item.nodes.push(WrittenNode {
        kind,
        span,
        outer_span,
        parent: id,
        first: children.first().map_or(id, |child| item.nodes[child.index()].first),
        children: starts.0..item.children.len() as u32,
        own_tokens: starts.1..item.own_tokens.len() as u32,
    });
    id
}
