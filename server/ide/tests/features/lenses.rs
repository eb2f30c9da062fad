use ltls_ide::Settings;

use crate::support::{analyse, analyse_with, applied};

const TEXT: &str = "let d = F a\na & b\nn: G d\nG(a &\n\nm: FG(a U b)";

#[test]
fn only_temporal_statements_have_lenses() {
    let analysis = analyse(TEXT);
    let lenses = analysis.lenses();
    let shown: Vec<_> = lenses.iter().map(|l| (&TEXT[l.offset..][..1], &*l.action.title)).collect();
    assert_eq!(shown, [("n", "Show DRW"), ("m", "Show DRW"), ("m", "Normalize to Δ2")]);
    let after = analyse(&applied(&analysis, &lenses[2].action).unwrap());
    assert_eq!(after.lenses().len(), 2);
}

#[test]
fn a_setting_turns_them_off() {
    let settings = Settings { code_lens: false, ..Settings::default() };
    assert_eq!(analyse_with(TEXT, settings).lenses(), []);
}
