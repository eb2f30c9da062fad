//! The search for the smallest normal form.

use ltls_logic::{
    Arena, Budget, Formula, Goal, Op, Rewrite, Rule, Stop, replace_operand, rewrite_to,
};

use crate::prune::{Cost, Pruner, Reach};

/// Larger formulas are not pruned: their proofs would rarely end.
pub(crate) const PRUNED_SIZE: u64 = 600;
/// For each pruning, and for each way to normalize that is tried beside another.
const WORK: u64 = 1_000_000;
const REACH: Reach = Reach { plain: 16, unary: 6, binary: 4 };

/// A small equivalent of `f`, which is simplified and has no past operator, that meets `goal`.
pub(crate) fn best(
    arena: &mut Arena,
    f: Formula,
    goal: Goal,
    trace: Option<&mut Vec<Rewrite>>,
    budget: &Budget,
) -> Result<Formula, Stop> {
    let mut search =
        Search { arena, goal, budget, pruner: Pruner::new(budget, REACH), whole: f, trace };
    search.run()?;
    Ok(search.whole)
}

/// `f`, or a smaller equivalent that is in each class that `f` is in.
pub(crate) fn pruned_in_class(
    arena: &mut Arena,
    f: Formula,
    budget: &Budget,
) -> Result<Formula, Stop> {
    if arena.size(f) > PRUNED_SIZE {
        return Ok(f);
    }
    let levels = arena.levels(f);
    let cost = |arena: &mut Arena, g| {
        (arena.levels(g).join(levels) == levels).then(|| (0, arena.size(g), alternation(arena, g)))
    };
    let outcome =
        budget.attempt(WORK, || Pruner::new(budget, REACH).best_of(arena, f, &[f], &cost))?;
    Ok(outcome.map_or(f, |(_, pruned)| pruned))
}

struct Search<'a> {
    arena: &'a mut Arena,
    goal: Goal,
    budget: &'a Budget,
    pruner: Pruner<'a>,
    whole: Formula,
    trace: Option<&'a mut Vec<Rewrite>>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        let pruned_whole = self.prune_input(self.whole)?;
        let in_parts = self.arena.op(self.whole).is_junction();
        let mut rewritten = false;
        while let Some(operand) = self.goal.first_offender(self.arena, self.whole) {
            let before = self.whole;
            if pruned_whole || !self.prune_input(operand)? || self.whole == before {
                self.normalize(operand)?;
                rewritten = true;
            }
        }
        if in_parts && rewritten {
            let (whole, cost) = (self.whole, result_cost(self.goal));
            if let Some((_, pruned)) = self.pruned(whole, &[whole], &cost)? {
                self.step(Rule::PRUNE, whole, pruned)?;
            }
        }
        Ok(())
    }

    /// Says whether the pruning came to its end.
    fn prune_input(&mut self, operand: Formula) -> Result<bool, Stop> {
        let unary = self.goal.unary;
        let cost = |arena: &mut Arena, f| {
            if unary && !arena.is_unary(f) {
                return None;
            }

            Some((arena.levels(f).delta.max(2), arena.size(f), alternation(arena, f)))
        };
        let Some((_, pruned)) = self.pruned(operand, &[operand], &cost)? else { return Ok(false) };
        self.step(Rule::PRUNE, operand, pruned)?;
        Ok(true)
    }

    fn pruned(
        &mut self,
        reference: Formula,
        starts: &[Formula],
        cost: &impl Fn(&mut Arena, Formula) -> Cost,
    ) -> Result<Option<(usize, Formula)>, Stop> {
        if self.arena.size(starts[0]) > PRUNED_SIZE {
            return Ok(None);
        }
        self.budget.attempt(WORK, || self.pruner.best_of(self.arena, reference, starts, cost))
    }

    /// Tries the rules and, where the goal allows, their duals.
    fn normalize(&mut self, operand: Formula) -> Result<(), Stop> {
        let (goal, budget, tracing) = (self.goal, self.budget, self.trace.is_some());
        let rewrite = |arena: &mut Arena, goal| {
            let mut steps = Vec::new();
            Ok((rewrite_to(arena, operand, goal, tracing.then_some(&mut steps), budget)?, steps))
        };
        let mut routes = Vec::new();
        if !goal.normal_form {
            for dual in [false, true] {
                routes.extend(budget.attempt(WORK, || rewrite(self.arena, Goal { dual, ..goal }))?);
            }
        }
        if routes.is_empty() {
            routes.push(rewrite(self.arena, goal)?);
        }
        routes.sort_by_key(|route| self.arena.size(route.0));
        let mut ends: Vec<Formula> = routes.iter().map(|route| route.0).collect();
        ends.retain(|&end| self.arena.size(end) <= PRUNED_SIZE.max(self.arena.size(routes[0].0)));
        ends.dedup();
        let (chosen, pruned) =
            self.pruned(operand, &ends, &result_cost(goal))?.unwrap_or((0, ends[0]));
        let before = self.whole;
        for step in routes[chosen].1.iter() {
            self.whole = replace_operand(self.arena, before, operand, step.result, budget)?;
            self.record(*step);
        }
        self.whole = replace_operand(self.arena, before, operand, pruned, budget)?;
        if pruned != ends[chosen] {
            self.record(Rewrite {
                rule: Rule::PRUNE,
                site: ends[chosen],
                focus: ends[chosen],
                result: pruned,
            });
        }
        self.arena.check_result(self.whole, budget)
    }

    /// Replaces `site`, which is the whole or one of its top-level operands.
    fn step(&mut self, rule: Rule, site: Formula, result: Formula) -> Result<(), Stop> {
        if site != result {
            self.whole = replace_operand(self.arena, self.whole, site, result, self.budget)?;
            self.record(Rewrite { rule, site, focus: site, result });
        }
        Ok(())
    }

    fn record(&mut self, step: Rewrite) {
        if let Some(trace) = &mut self.trace {
            trace.push(Rewrite { result: self.whole, ..step });
        }
    }
}

fn result_cost(goal: Goal) -> impl Fn(&mut Arena, Formula) -> Cost {
    move |arena, f| {
        (goal.is_met(arena, f) && (!goal.unary || arena.is_unary(f)))
            .then(|| (0, arena.size(f), alternation(arena, f)))
    }
}

/// Breaks ties between formulas of one size, in favour of lower classes inside.
pub(crate) fn alternation(arena: &Arena, f: Formula) -> u64 {
    let levels = arena.levels(f);
    let below =
        arena.operands(f).iter().filter(|&&g| arena.has_future(g)).map(|&g| alternation(arena, g));
    u64::from(
        levels.sigma + levels.pi + u32::from(arena.op(f) != Op::Next && arena.op(f).is_future()),
    ) + below.sum::<u64>()
}
