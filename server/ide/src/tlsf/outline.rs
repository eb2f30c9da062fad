//! Sections with their classes, and the outline that they make.

use ltls_logic::Levels;
use ltls_syntax::{DeclarationKind, Section, SectionKind, Span, Specification, Tlsf};

use crate::wording::class_label;
use crate::{Symbol, SymbolKind};

pub(crate) struct SectionClass {
    pub(crate) section: Section,
    pub(crate) levels: Levels,
    /// That of `MAIN` also says whether the whole has GR(1) shape.
    pub(crate) label: String,
}

pub(crate) fn section_classes(specification: &Specification) -> impl Iterator<Item = SectionClass> {
    let tlsf = specification.tlsf().into_iter();
    tlsf.flat_map(|tlsf| tlsf.sections().iter().filter_map(move |&section| class_of(tlsf, section)))
}

pub(super) fn class_of(tlsf: Tlsf<'_>, section: Section) -> Option<SectionClass> {
    let levels = tlsf.levels(section)?;
    let shape = match section.kind {
        SectionKind::Main if tlsf.outside_gr1().is_some() => "; not GR(1)",
        SectionKind::Main => "; GR(1) shape",
        _ => "",
    };
    Some(SectionClass { section, levels, label: class_label(levels) + shape })
}

impl crate::Analysis {
    /// Puts the symbols of the items, and those of the other declarations, in their sections.
    pub(crate) fn in_sections(&self, tlsf: Tlsf<'_>, mut leaves: Vec<Symbol>) -> Vec<Symbol> {
        let symbol = |kind, name_span: Span, span, detail| {
            let name = self.text()[name_span].to_owned();
            Symbol { name, kind, detail, span, name_span, children: Vec::new() }
        };
        leaves.extend(tlsf.declarations().filter_map(|declaration| {
            let kind = match declaration.kind {
                DeclarationKind::Input | DeclarationKind::Output => SymbolKind::Signal,
                DeclarationKind::Parameter => SymbolKind::Parameter,
                DeclarationKind::Enumeration => SymbolKind::Enumeration,
                DeclarationKind::Definition | DeclarationKind::Enumerator => return None,
            };
            Some(symbol(kind, declaration.name, declaration.span, None))
        }));
        leaves.extend(tlsf.sections().iter().map(|&section| {
            let label = class_of(tlsf, section).map(|class| class.label);
            symbol(SymbolKind::Section, section.keyword, section.span, label)
        }));
        leaves.sort_by_key(|leaf| leaf.span.start);
        // From the end, each section takes the symbols that it covers.
        let mut later: Vec<Symbol> = Vec::new();
        for mut symbol in leaves.into_iter().rev() {
            let span = symbol.span;
            symbol
                .children
                .extend(std::iter::from_fn(|| later.pop_if(|next| span.covers(next.span))));
            later.push(symbol);
        }
        later.reverse();
        later
    }
}
