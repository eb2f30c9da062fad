//! Renaming atoms, definitions and requirements, without merging or capturing any.

use std::collections::BTreeSet;

use ltls_syntax::{Edit, Expectation, Item, ItemKind, Node, Span, Specification, apply_edits};

use crate::navigation::Named;
use crate::wording::one_line;
use crate::{Analysis, Refusal, tlsf};

impl Analysis {
    /// The name at `offset`, with its quotes, if there is one to rename.
    pub fn prepare_rename(&self, offset: usize) -> Option<Span> {
        match self.specification().tlsf() {
            Some(view) => tlsf::name_at(view, offset).map(|name| name.span),
            None => self.name_at(offset).map(|(_, span)| span),
        }
    }

    /// An atom can be given any text for a name, in quotes or not; it gets those that it needs.
    pub fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Edit>, Refusal> {
        let specification = self.specification();
        if let Some(view) = specification.tlsf() {
            return tlsf::rename(specification, view, offset, new_name.trim());
        }
        let refuse = |fault: &str| {
            Err(Refusal::Inapplicable(format!("`{}` {fault}", one_line(new_name, 60))))
        };
        let Some((named, _)) = self.name_at(offset) else {
            return Err(Refusal::Inapplicable("there is no name here".to_owned()));
        };
        let name = match named {
            Named::Atom(_) => self.atom_meant_by(new_name.trim()),
            Named::Item(_) => new_name.trim().to_owned(),
        };
        let spelling = match named {
            Named::Atom(_) if !name.is_empty() => specification.spell_atom(&name),
            Named::Item(_) if specification.language().is_name(&name) => name.as_str().into(),
            _ => return refuse("cannot be a name"),
        };
        if let Some(owner) = self.owner_of(&name, &named) {
            return refuse(&format!("is already the name of {owner}"));
        }
        let in_words: BTreeSet<Span> = self.atoms_of_words().map(|(_, span)| span).collect();
        let edit = |span: Span| {
            if in_words.contains(&span) {
                return Edit::replace(span, Expectation::spell_atom(&name));
            }
            // `Fa` must not become the one word `Final`.
            let is_glued = self.text()[..span.start].ends_with(char::is_alphanumeric);
            Edit::replace(span, format!("{}{spelling}", if is_glued { " " } else { "" }))
        };
        let edits: Vec<Edit> = self.references(offset, true).into_iter().map(edit).collect();
        let renamed = |node: Node<'_>| (Named::by(node)? == named).then_some(name.as_str());
        if self.keeps_trees(&edits, renamed) {
            Ok(edits)
        } else {
            refuse("would change how a formula is read")
        }
    }

    /// `"x > 3"` with its quotes means the same atom as without.
    fn atom_meant_by(&self, text: &str) -> String {
        let alone = Specification::parse(self.specification().language(), text);
        let whole = |root: &Node<'_>| root.name_span().is_some_and(|span| span.len() == text.len());
        let root = alone.items().find(|item| !item.is_broken()).map(Item::root).filter(whole);
        root.and_then(Node::name).unwrap_or(text.into()).into_owned()
    }

    /// What else has `name`, among the things that `named` could be confused with.
    fn owner_of(&self, name: &str, named: &Named<'_>) -> Option<&'static str> {
        let is_label = |item: &Item<'_>| item.kind() != ItemKind::Definition;
        let renames_label = matches!(named, Named::Item(item) if is_label(item));
        let mut namesakes = self.specification().items().filter(|item| item.name() == Some(name));
        if namesakes.any(|item| is_label(&item) == renames_label && Named::Item(item) != *named) {
            return Some(if renames_label { "another formula" } else { "a definition" });
        }
        let atom = Named::Atom(name.into());
        (!renames_label && atom != *named && self.uses(&atom).next().is_some()).then_some("an atom")
    }

    /// Whether the text after `edits` has the same trees, but for the names that `renamed` gives.
    pub(crate) fn keeps_trees<'n>(
        &self,
        edits: &[Edit],
        renamed: impl Fn(Node<'_>) -> Option<&'n str>,
    ) -> bool {
        let before = self.specification();
        let after = Specification::parse(before.language(), apply_edits(self.text(), edits));
        let same_node = |(old, new): (Node<'_>, Node<'_>)| {
            (old.kind(), old.children().len()) == (new.kind(), new.children().len())
                && renamed(old).map(Into::into).or_else(|| old.name()) == new.name()
        };
        let same_item = |(old, new): (Item<'_>, Item<'_>)| {
            old.is_broken()
                || (!new.is_broken()
                    && (old.kind(), old.nodes().len()) == (new.kind(), new.nodes().len())
                    && old.nodes().zip(new.nodes()).all(same_node))
        };
        let subject = |expectation: Expectation<'_>| expectation.subject().map(Item::id);
        let same_subject = |(old, new)| subject(old).is_none_or(|id| subject(new) == Some(id));
        before.items().len() == after.items().len()
            && before.expectations().zip(after.expectations()).all(same_subject)
            && before.items().zip(after.items()).all(same_item)
    }
}
