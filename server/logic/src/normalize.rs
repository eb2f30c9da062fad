//! The three-stage normalizer (section 5.5).

use rustc_hash::FxHashMap;

use crate::rules::apply::roles;
use crate::rules::table::Kind;
use crate::rules::{Match, highest};
use crate::traits::Traits;
use crate::{Arena, Budget, Edit, Formula, Op, Rewrite, Rule, Stop, simplify};

/// Where normalization stops, and which rules take it there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Goal {
    /// Go on past Δ2, to the paper's normal form.
    pub normal_form: bool,
    /// Use the dual rules, whose normal form is the dual one.
    pub dual: bool,
}

impl Goal {
    /// Whether `f` needs no rule.
    pub fn is_met(self, arena: &mut Arena, f: Formula) -> bool {
        if !arena.is_separated(f) {
            return false;
        }
        if self.normal_form {
            self.first_offender(arena, f).is_none()
        } else {
            arena.levels(f).in_delta2()
        }
    }

    /// The first top-level operand of `f`, in negation normal form, that needs a rule.
    pub fn first_offender(self, arena: &mut Arena, f: Formula) -> Option<Formula> {
        let f = arena.signed_nnf(f, self.dual);
        let may_hold_one =
            |g| arena.op(g).is_junction() && (self.normal_form || !arena.levels(g).in_delta2());
        let operands = arena.subformulas_where(f, may_hold_one);
        let offender =
            operands.into_iter().find(|&g| !arena.op(g).is_junction() && self.offends(arena, g))?;
        Some(arena.signed_nnf(offender, self.dual))
    }

    /// For a temporal formula on the primal side.
    fn offends(self, arena: &Arena, f: Formula) -> bool {
        if !self.normal_form {
            return !arena.levels(f).in_delta2();
        }
        let holds = |traits| arena.operands(f).iter().any(|&g| arena.has(g, traits));
        let flat_limit = || match arena.op(f) {
            Op::Always => !holds(Traits::WEAK),
            _ => !holds(Traits::STRONG),
        };
        arena.has(f, Traits::STRONG_UNDER_WEAK)
            || holds(Traits::LIMIT)
            || (arena.is_limit(f) && !flat_limit())
    }
}

/// The step that [`rewrite_to`] would take first on the way to Δ2; `None` once `f` is there.
/// It depends on `f` alone, so an editor can take one step at a time.
pub fn next_rewrite(
    arena: &mut Arena,
    f: Formula,
    budget: &Budget,
) -> Result<Option<Rewrite>, Stop> {
    if Goal::default().is_met(arena, f) {
        return Ok(None);
    }
    let simplified = prepare(arena, f, budget)?;
    let Some(operand) = Goal::default().first_offender(arena, simplified) else {
        let site = arena.nnf(f);
        return Ok(Some(Rewrite { rule: Rule::SIMPLIFY, site, focus: site, result: simplified }));
    };
    let rewrite = first_match(arena, operand).rewrite(arena, operand, budget)?;
    let result = replace_operand(arena, simplified, operand, rewrite.result, budget)?;
    Ok(Some(Rewrite { result, ..rewrite }))
}

/// An equivalent of `f` that meets `goal`. Each entry added to `trace` has the whole formula
/// after that step as its result.
pub fn rewrite_to(
    arena: &mut Arena,
    f: Formula,
    goal: Goal,
    trace: Option<&mut Vec<Rewrite>>,
    budget: &Budget,
) -> Result<Formula, Stop> {
    let simplified = prepare(arena, f, budget)?;
    let start = if goal.dual { arena.negate(simplified) } else { simplified };
    let steps = trace.is_some().then(Vec::new);
    let mut normalizer = Normalizer { arena, goal, budget, steps, done: FxHashMap::default() };
    let end = normalizer.normalize(start)?;
    let steps = normalizer.steps;
    let result = if goal.dual { arena.negate(end) } else { end };
    if let (Some(trace), Some(steps)) = (trace, steps) {
        let site = arena.nnf(f);
        if site != simplified {
            trace.push(Rewrite { rule: Rule::SIMPLIFY, site, focus: site, result: simplified });
        }
        for step in replay(arena, start, &steps, end, budget)? {
            trace.push(if goal.dual { step.negated(arena) } else { step });
        }
    }
    Ok(result)
}

fn prepare(arena: &mut Arena, f: Formula, budget: &Budget) -> Result<Formula, Stop> {
    if !arena.is_separated(f) {
        return Err(Stop::Unsupported("a future operator stands under a past operator"));
    }
    simplify(arena, f, budget)
}

struct Normalizer<'a> {
    arena: &'a mut Arena,
    goal: Goal,
    budget: &'a Budget,
    /// Each rewritten top-level operand, with its step.
    steps: Option<Vec<(Formula, Rewrite)>>,
    done: FxHashMap<Formula, Formula>,
}

impl Normalizer<'_> {
    fn normalize(&mut self, f: Formula) -> Result<Formula, Stop> {
        let op = self.arena.op(f);
        let may_offend = if op.is_junction() {
            self.goal.normal_form || !self.arena.levels(f).in_delta2()
        } else {
            self.goal.offends(self.arena, f)
        };
        if !may_offend {
            return Ok(f);
        }
        if let Some(&known) = self.done.get(&f) {
            return Ok(known);
        }
        let result = if op.is_junction() {
            let mut operands = self.arena.copy_operands(f);
            self.budget.spend(operands.len())?;
            for operand in &mut operands {
                *operand = self.normalize(*operand)?;
            }
            if operands[..] == *self.arena.operands(f) { f } else { self.arena.make(op, &operands) }
        } else {
            let rewrite = first_match(self.arena, f).rewrite(self.arena, f, self.budget)?;
            if let Some(steps) = &mut self.steps {
                steps.push((f, rewrite));
            }
            self.normalize(rewrite.result)?
        };
        self.arena.check_result(result, self.budget)?;
        self.done.insert(f, result);
        Ok(result)
    }
}

/// The rule of the earliest stage that applies to `f`, a temporal formula outside normal form.
fn first_match(arena: &Arena, f: Formula) -> Match {
    let holder =
        |g: Formula, traits| arena.operands(g).iter().copied().find(|&h| arena.has(h, traits));
    // Stage 1: the highest weak operator over a strong one.
    if arena.has(f, Traits::STRONG_UNDER_WEAK) {
        let mut site = f;
        while !arena.op(site).is_weak() {
            site =
                holder(site, Traits::STRONG_UNDER_WEAK).expect("the trait comes from an operand");
        }
        let (kept, exit) = roles(arena, site);
        let (kind, context) = match arena.has(exit, Traits::STRONG) {
            true => (Kind::SplitWeak, exit),
            false => (Kind::GuessRecurrence, kept),
        };
        return Match { kind, site, focus: highest(arena, context, Traits::STRONG) };
    }
    // Stage 2: the lowest limit operator.
    if let Some(focus) =
        std::iter::successors(Some(f), |&g| holder(g, Traits::LIMIT)).skip(1).last()
    {
        let kind = if arena.op(focus) == Op::Always { Kind::LiftGf } else { Kind::LiftFg };
        return Match { kind, site: f, focus };
    }
    // Stage 3: the highest offender under a limit operator.
    let (kind, offender) = match arena.op(f) {
        Op::Always => (Kind::FlattenGf, Traits::WEAK),
        _ => (Kind::FlattenFg, Traits::STRONG),
    };
    Match { kind, site: f, focus: highest(arena, arena.left(f), offender) }
}

/// Turns steps on operands into steps on the whole formula.
fn replay(
    arena: &mut Arena,
    start: Formula,
    steps: &[(Formula, Rewrite)],
    end: Formula,
    budget: &Budget,
) -> Result<Vec<Rewrite>, Stop> {
    let by_operand: FxHashMap<Formula, Rewrite> = steps.iter().copied().collect();
    let (mut whole, mut trace, mut printed) = (start, Vec::new(), 0);
    loop {
        let operands = arena.subformulas_where(whole, |g| arena.op(g).is_junction());
        budget.spend(operands.len())?;
        let Some((&operand, &step)) = operands.iter().find_map(|g| by_operand.get_key_value(g))
        else {
            break;
        };
        whole = replace_operand(arena, whole, operand, step.result, budget)?;
        trace.push(Rewrite { result: whole, ..step });
        printed = arena.written_size(whole).saturating_add(printed);
        if printed > budget.limits().result_size {
            return Err(Stop::ResultSize(budget.limits().result_size));
        }
    }
    if whole != end {
        trace.push(Rewrite { rule: Rule::SIMPLIFY, site: whole, focus: whole, result: end });
    }
    Ok(trace)
}

/// `whole` with `new` in place of `old`, where that stands under `&` and `|` alone.
pub fn replace_operand(
    arena: &mut Arena,
    whole: Formula,
    old: Formula,
    new: Formula,
    budget: &Budget,
) -> Result<Formula, Stop> {
    arena.substitute(whole, budget, |arena, g| match arena.op(g) {
        _ if g == old => Edit::Replace(new),
        op if op.is_junction() && g > old => Edit::Rebuild(op),
        _ => Edit::Replace(g),
    })
}
