use ltls_ide::Markup;

use crate::support::marked;

fn hover(text: &str) -> Option<String> {
    let (analysis, cursor) = marked(text);
    analysis.hover(cursor.start, Markup::Markdown).map(|hover| hover.text)
}

#[track_caller]
fn assert_says(text: &str, words: &str) {
    let said = hover(text).unwrap();
    assert!(said.contains(words), "{said}");
}

#[test]
fn a_class_is_named_placed_and_explained() {
    let paragraphs = [
        "`G(req -> F grant)`",
        "**Π2 recurrence** as written. Something good happens again and again.",
        "Δ0 ⊂ Σ1, Π1 ⊂ Δ1 ⊂ Σ2, **⟦Π2⟧** ⊂ Δ2",
        "Put there by `G` (weak) over `F` (strong).",
    ];
    assert_eq!(hover("$0G(req -> F grant)").unwrap(), paragraphs.join("\n\n"));
    assert_eq!(hover("na$0me: G(req\n  -> F grant)").unwrap(), paragraphs.join("\n\n"));
    assert_says("$0X a", "**⟦Σ1⟧**, **⟦Π1⟧**");
    assert_says("G a $0| <> b", "by `G` (weak) and by `<>` (strong), side by side");
    assert_says("$0X(GF a & FG b)", "Σ3, Π3 (outside Δ2)");
    assert_says("$0X(GF a & FG b)", "both under `X`");
}

#[test]
fn a_negated_subformula_says_what_it_counts_as() {
    assert_says("$0GF a -> b", "It stands negated here, so it counts as **Σ2 persistence**");
    assert_says("!G(a <-> $0F b)", "so it also counts as **Π1 safety**");
    for plain in ["b -> $0GF a", "!($0GF a -> b)", "!$0X a"] {
        assert!(!hover(plain).unwrap().contains("counts as"), "{plain}");
    }
}

#[test]
fn a_name_shows_its_definition() {
    let said = hover("# who waits\nlet busy = F a\nG $0busy").unwrap();
    assert!(said.starts_with("`busy` = `F a`") && said.ends_with("`# who waits`"), "{said}");
    assert_says("let d = )\n$0G d", "no class");
}

#[test]
fn the_users_text_cannot_leave_its_code_span() {
    assert_says("$0F \"`<script>``\"", "``` F \"`<script>``\" ```\n");
    assert_says("$0G(a /*\n\n# big */ & b)", "`G(a /* # big */ & b)`\n");
}

#[test]
fn comments_and_blank_lines_have_no_hover() {
    for text in ["G(a /* $0 */ & b)", "a # $0", "a\n$0\nb", "$0"] {
        assert_eq!(hover(text), None, "{text}");
    }
}
