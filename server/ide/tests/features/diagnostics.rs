use ltls_ide::{ClassDiagnostics, Code, Settings, Severity};

use crate::support::{analyse, analyse_with, excerpts, reported};

fn hints(text: &str, class_diagnostics: ClassDiagnostics) -> Vec<String> {
    reported(
        &analyse_with(text, Settings { class_diagnostics, ..Settings::default() }),
        Code::Class,
    )
}

#[test]
fn the_setting_chooses_which_subformulas_get_a_class() {
    let text = "G(r -> F g)";
    let temporal = ["G: Π2 recurrence", "->: Σ1 guarantee", "F: Σ1 guarantee"];
    assert_eq!(hints(text, ClassDiagnostics::Temporal), temporal);
    assert_eq!(hints(text, ClassDiagnostics::Formulas), ["G: Π2 recurrence"]);
    assert_eq!(hints(text, ClassDiagnostics::Off), [""; 0]);
    assert_eq!(
        hints("X a", ClassDiagnostics::All),
        ["X: Σ1 guarantee, Π1 safety", "a: Δ0 propositional"]
    );
}

#[test]
fn settings_are_read_from_json_with_defaults() {
    let json = r#"{"classDiagnostics": "off", "limits": {"states": 7}, "serverPath": "x"}"#;
    let settings: Settings = serde_json::from_str(json).unwrap();
    assert_eq!(settings.class_diagnostics, ClassDiagnostics::Off);
    assert_eq!(settings.budget().limits().states, 7);
    assert_eq!(settings.limits.memory, Settings::default().limits.memory);
}

#[test]
fn only_the_smallest_offenders_are_marked() {
    let analysis = analyse("G(a | FG(b U c)) & X(GF a & FG b)\nlet d = GF(a W b)\nG(c -> d)");
    let found = analysis.diagnostics().into_iter().filter(|found| found.code == Code::NotDelta2);
    let marked = excerpts(&analysis, found.map(|found| found.span));
    assert_eq!(marked, ["FG(b U c)", "X(GF a & FG b)", "GF(a W b)"]);
}

#[test]
fn alternations_are_traced_through_negations_and_definitions() {
    let analysis = analyse("let d = a U b\nG(F c & (G d -> c))");
    let mut found = analysis.diagnostics();
    found.retain(|found| found.code == Code::NotDelta2);
    assert_eq!(found[0].severity, Severity::Information);
    assert_eq!(excerpts(&analysis, found[0].related.iter().map(|note| note.0)), ["G", "G", "U"]);
    let notes: Vec<_> = found[0].related.iter().map(|note| note.1.as_str()).collect();
    assert_eq!(
        notes,
        [
            "`G` is weak",
            "`G` is negated, so strong, inside `G`",
            "`U` is negated, so weak, inside `G`"
        ]
    );
}

#[test]
fn an_error_costs_only_its_formula_and_the_users_of_its_definition() {
    let analysis = analyse("let d = a & )\nG d\nF b\nlet e = X e\nG e");
    assert_eq!(reported(&analysis, Code::Class), ["F: Σ1 guarantee"]);
    assert_eq!(reported(&analysis, Code::Syntax).len(), 2);
}

#[test]
fn a_kept_warning_moves_with_its_formula() {
    let before = analyse("a\nF Final");
    for text in ["F Final", "# longer\nF Final\nF Final"] {
        let fresh = analyse(text);
        let kept = before.update(fresh.specification().clone(), Settings::default());
        assert!(!reported(&kept, Code::SplitIdentifier).is_empty());
        assert_eq!(kept.diagnostics(), fresh.diagnostics());
    }
}
