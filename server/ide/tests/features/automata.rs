use ltls_ide::{AutomatonFormat, AutomatonKind, AutomatonOptions, EmittedAutomaton, Refusal};

use crate::support::marked;

fn emit(text: &str, format: AutomatonFormat) -> Result<EmittedAutomaton, Refusal> {
    let (analysis, span) = marked(text);
    analysis.automaton(span, format, &analysis.settings().budget())
}

#[test]
fn a_selection_grows_to_a_formula() {
    for (text, formula) in [
        ("n: G(a -> F $0b)", "G(a -> F b)"),
        ("$0n$0: G a # why", "G a"),
        ("G a # wh$0y", "G a"),
        ("G(a ->$0 F b$0)", "F b"),
        ("G(a -$0> F$0 b)", "a -> F b"),
        ("a & $0F b & G c $0& d", "F b & G c"),
        ("a & F $0b &$0 G c & d", "F b & G c"),
        ("a | b $0|$0 c | d", "b | c"),
        ("G$0(a | b$0 | c)", "a | b | c"),
        ("let d = F a\nG $0d$0", "F a"),
        ("$0G a\n$0F b", "G a"),
        ("G $0a\nlet d = c\nn: F$0 b", "G a & F b"),
    ] {
        assert_eq!(emit(text, AutomatonFormat::Hoa).unwrap().formula, formula, "{text}");
    }
}

#[test]
fn both_formats_describe_one_automaton() {
    let [hoa, dot] =
        [AutomatonFormat::Hoa, AutomatonFormat::Dot].map(|f| emit("$0GF a", f).unwrap());
    assert!(hoa.text.starts_with("HOA: v1") && dot.text.starts_with("digraph"));
    assert_eq!([hoa.states, hoa.pairs, dot.states, dot.pairs], [1; 4]);
}

#[test]
fn what_has_no_automaton_says_why() {
    let reason = |text| emit(text, AutomatonFormat::Hoa).unwrap_err().to_string();
    assert_eq!(reason("a\n$0\nb"), "there is no formula here");
    assert_eq!(reason("$0G(a &)"), "the formula has a syntax error");
    assert_eq!(reason("let d = )\n$0G d"), "the definition of `d` has an error");
}

fn tabulate(text: &str, kind: AutomatonKind) -> EmittedAutomaton {
    let (analysis, span) = marked(text);
    let options = AutomatonOptions { kind, format: AutomatonFormat::Table, graph: true };
    analysis.automaton(span, options, &analysis.settings().budget()).unwrap()
}

#[test]
fn an_alternating_automaton_has_start_sets_universal_edges_and_a_height() {
    let emitted = tabulate("$0G(a -> XF b) & F c | G d", AutomatonKind::A1w);
    assert_eq!((emitted.name, emitted.height), ("A1W", Some(2)));
    let graph = emitted.graph.unwrap();
    let mut sizes: Vec<usize> = graph.starts.iter().map(Vec::len).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 2]);
    for state in &graph.states {
        assert_eq!(state.accepting, state.formula.starts_with(['G', '1']), "{}", state.formula);
    }
    let edges = graph.states.iter().flat_map(|state| &state.edges);
    let universal = edges.into_iter().find(|edge| !edge.also.is_empty()).unwrap();
    let line = format!("→ {} & {}", universal.target, universal.also[0]);
    for part in ["height 2", "(accepting): G d", &line] {
        assert!(emitted.text.contains(part), "no {part} in\n{}", emitted.text);
    }
}

#[test]
fn the_simplest_automaton_says_how_it_accepts() {
    for (text, name, words) in [
        ("$0GF a", "DBW", "takes Inf1 infinitely often."),
        ("$0FG a", "DCW", "takes Fin1 finitely often."),
        ("$0GF a & FG b", "DRW", "1 Rabin pair"),
    ] {
        let emitted = tabulate(text, AutomatonKind::Simplest);
        assert!(emitted.text.starts_with(name) && emitted.text.contains(words), "{}", emitted.text);
    }
}
