use ltls_ide::{Derivation, Refusal, StepMethod};
use ltls_syntax::apply_edits;

use crate::support::{marked, text};

fn derive(source: &str) -> Derivation {
    let (analysis, span) = marked(source);
    analysis.steps(span, StepMethod::Rewrite, &analysis.settings().budget()).unwrap()
}

fn apply(source: &str, count: Option<usize>) -> Result<String, Refusal> {
    let (analysis, span) = marked(source);
    let budget = analysis.settings().budget();
    let edits = analysis.apply_steps(span, StepMethod::Rewrite, count, &budget)?;
    Ok(apply_edits(text(&analysis), &edits))
}

#[test]
fn the_rewritten_part_is_marked_in_the_formula_before() {
    for expected in [
        "G(a -> F b) & F(c & «G(a -> F b)»)",
        "\"G(a U b)\" | F(d & «G(a U b)») | X c",
        "G(c | «F(a W b)») -> d",
    ] {
        let source = format!("$0{}", expected.replace(['«', '»'], ""));
        let Derivation { mut formula, steps, .. } = derive(&source);
        let site = steps[0].site.clone().unwrap();
        formula.insert(site.end, '»');
        formula.insert(site.start, '«');
        assert_eq!(formula, expected);
        assert!(steps.last().unwrap().standing.in_delta2);
    }
}

#[test]
fn a_run_of_operands_leaves_the_others_as_they_are() {
    let after = apply("n: (p => q) && $0FG(a U b) && X c$0 && []d # why", None).unwrap();
    assert!(after.starts_with("n: (p => q) && ") && after.ends_with(" && []d # why"), "{after}");
    assert!(derive(&format!("$0{after}")).steps.is_empty(), "{after}");
}

#[test]
fn what_cannot_be_applied_says_why() {
    let reason = |source, count| apply(source, count).unwrap_err().to_string();
    assert_eq!(reason("$0GF a", None), "the formula is in Δ2 already");
    assert_eq!(reason("$0FG(a U", None), "the formula has a syntax error");
    for count in [0, 99] {
        assert!(reason("$0FG(a U b)", Some(count)).starts_with("the number of steps must be"));
    }
    let several = "$0FG(a U b)\nG c$0";
    assert!(!derive(several).is_applicable);
    assert_eq!(reason(several, None), "steps can be applied to only one formula at a time");
}
