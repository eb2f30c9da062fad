//! Navigation and renaming over signals, parameters, definitions and variables.

use ltls_syntax::{Edit, Language, Occurrence, Span, Specification, Tlsf, apply_edits};

use crate::Refusal;
use crate::wording::one_line;

const EVERYWHERE: Span = Span { start: 0, end: usize::MAX };

pub(crate) fn name_at(tlsf: Tlsf<'_>, offset: usize) -> Option<Occurrence> {
    tlsf.occurrences(Span::empty(offset)).find(|name| name.span.touches(offset))
}

pub(crate) fn references(tlsf: Tlsf<'_>, offset: usize, with_declaration: bool) -> Vec<Span> {
    let Some(origin) = name_at(tlsf, offset).and_then(|name| name.origin) else {
        return Vec::new();
    };
    let namesakes = tlsf.occurrences(EVERYWHERE).filter(|name| name.origin == Some(origin));
    namesakes.map(|name| name.span).filter(|&span| with_declaration || span != origin).collect()
}

pub(crate) fn rename(
    specification: &Specification,
    tlsf: Tlsf<'_>,
    offset: usize,
    name: &str,
) -> Result<Vec<Edit>, Refusal> {
    let refuse =
        |fault: &str| Err(Refusal::Inapplicable(format!("`{}` {fault}", one_line(name, 60))));
    let spans = references(tlsf, offset, true);
    if spans.is_empty() {
        return Err(Refusal::Inapplicable("there is no declared name here".to_owned()));
    } else if !Language::Tlsf.is_name(name) {
        return refuse("cannot be a name");
    } else if tlsf.declaration(name).is_some_and(|other| !spans.contains(&other.name)) {
        return refuse("is already declared");
    }
    let edits: Vec<Edit> = spans.into_iter().map(|span| Edit::replace(span, name)).collect();
    let after = Specification::parse(Language::Tlsf, apply_edits(specification.text(), &edits));
    if after.tlsf().map(bindings) == Some(bindings(tlsf)) {
        Ok(edits)
    } else {
        refuse("would be confused with another use of that name")
    }
}

/// For each name in the text, which of them introduces it.
fn bindings(tlsf: Tlsf<'_>) -> Vec<Option<usize>> {
    let names: Vec<Occurrence> = tlsf.occurrences(EVERYWHERE).collect();
    let place = |origin: Span| names.partition_point(|name| name.span < origin);
    names.iter().map(|name| name.origin.map(place)).collect()
}

/// Whether `edits` change nothing but the space between tokens.
pub(crate) fn keeps_tokens(before: &Specification, edits: &[Edit]) -> bool {
    fn spellings(specification: &Specification) -> impl Iterator<Item = &str> {
        specification.tokens().into_iter().map(|token| specification.text()[token.span].trim_end())
    }
    let after = Specification::parse(before.language(), apply_edits(before.text(), edits));
    spellings(before).eq(spellings(&after))
}
