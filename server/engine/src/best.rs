//! The search for the smallest normal form.

use ltls_logic::{
    Arena, Budget, Formula, Goal, Op, Rewrite, Rule, Stop, replace_operand, rewrite_to,
};

use crate::prune::{Cost, Pruner, Reach};

/// Larger formulas are not pruned: one round of edits would take all the work.
pub(crate) const PRUNED_SIZE: u64 = 1000;
/// The search gets work in proportion to the formula, so that its time is too.
const WORK_PER_NODE: u64 = 16_000;
const MOST_WORK: u64 = 4_000_000;
const REACH: Reach = Reach { plain: 16, unary: 6, binary: 4 };

/// The work for the search on `f`.
pub(crate) fn allowance(arena: &Arena, f: Formula) -> u64 {
    arena.written_size(f).saturating_mul(WORK_PER_NODE).min(MOST_WORK)
}

/// A small equivalent of `f`, which is simplified and has no past operator, that meets `goal`. The search may take `work`.
pub(crate) fn best(
    arena: &mut Arena,
    f: Formula,
    goal: Goal,
    work: u64,
    trace: Option<&mut Vec<Rewrite>>,
    budget: &Budget,
) -> Result<Formula, Stop> {
    let mut search = Search {
        arena,
        goal,
        budget,
        pruner: Pruner::new(budget, REACH),
        whole: f,
        deadline: budget.spent() + work,
        trace,
    };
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
    Pruner::new(budget, REACH).prune(arena, f, allowance(arena, f), &cost)
}

struct Search<'a> {
    arena: &'a mut Arena,
    goal: Goal,
    budget: &'a Budget,
    pruner: Pruner<'a>,
    whole: Formula,
    /// The count of work at which the search ends, and only the rules go on.
    deadline: u64,
    trace: Option<&'a mut Vec<Rewrite>>,
}

struct Route {
    end: Formula,
    steps: Vec<Rewrite>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        if self.arena.size(self.whole) <= PRUNED_SIZE {
            self.prune_input(self.whole, 2)?;
        } else {
            let offenders = self.goal.offenders(self.arena, self.whole);
            for (index, &operand) in offenders.iter().enumerate() {
                self.prune_input(operand, 2 * offenders.len() - index)?;
            }
        }
        let before = self.whole;
        let in_parts = self.arena.op(before).is_junction();
        let mut offenders = self.goal.offenders(self.arena, before);
        while let Some(&operand) = offenders.first() {
            self.normalize(operand, self.share(offenders.len() + usize::from(in_parts)))?;
            offenders = self.goal.offenders(self.arena, self.whole);
        }
        if in_parts && self.whole != before {
            let pruned = self.pruned(self.whole, self.share(1), &result_cost(self.goal))?;
            self.step(Rule::PRUNE, self.whole, pruned)?;
        }
        Ok(())
    }

    /// One of `parts` equal shares of the work that is left.
    fn share(&self, parts: usize) -> u64 {
        self.deadline.saturating_sub(self.budget.spent()) / parts as u64
    }

    fn prune_input(&mut self, operand: Formula, parts: usize) -> Result<(), Stop> {
        let unary = self.goal.unary;
        let cost = |arena: &mut Arena, f| {
            (!unary || arena.is_unary(f))
                .then(|| (arena.levels(f).delta.max(2), arena.size(f), alternation(arena, f)))
        };
        let pruned = self.pruned(operand, self.share(parts), &cost)?;
        self.step(Rule::PRUNE, operand, pruned)
    }

    fn pruned(
        &mut self,
        f: Formula,
        work: u64,
        cost: &impl Fn(&mut Arena, Formula) -> Cost,
    ) -> Result<Formula, Stop> {
        if self.arena.size(f) > PRUNED_SIZE {
            Ok(f)
        } else {
            self.pruner.prune(self.arena, f, work, cost)
        }
    }

    fn normalize(&mut self, operand: Formula, work: u64) -> Result<(), Stop> {
        let end_of_work = self.budget.spent() + work;
        let mut routes = self.routes(operand, work / 8)?;
        routes.sort_by_key(|route| self.arena.size(route.end));
        routes.dedup_by_key(|route| route.end);
        let mut outcomes = Vec::new();
        for route in routes {
            // The smaller start is the better bet.
            let work = end_of_work.saturating_sub(self.budget.spent()) * 3 / 4;
            outcomes.push((self.pruned(route.end, work, &result_cost(self.goal))?, route));
        }
        let (pruned, route) = outcomes
            .into_iter()
            .min_by_key(|outcome| self.arena.size(outcome.0))
            .expect("there is a route");
        let before = self.whole;
        let last = Rewrite { rule: Rule::PRUNE, site: route.end, focus: route.end, result: pruned };
        for step in route.steps.into_iter().chain((pruned != route.end).then_some(last)) {
            self.whole = replace_operand(self.arena, before, operand, step.result, self.budget)?;
            self.record(step);
        }
        self.whole = replace_operand(self.arena, before, operand, pruned, self.budget)?;
        self.arena.check_result(self.whole, self.budget)
    }

    /// The ways to the goal that end within `work` each, or else one that takes what it needs.
    fn routes(&mut self, operand: Formula, work: u64) -> Result<Vec<Route>, Stop> {
        let (goal, budget, tracing) = (self.goal, self.budget, self.trace.is_some());
        let route = |arena: &mut Arena, goal| {
            let mut steps = Vec::new();
            let end = rewrite_to(arena, operand, goal, tracing.then_some(&mut steps), budget)?;
            Ok(Route { end, steps })
        };
        let mut routes = Vec::new();
        let sides = if goal.normal_form { &[goal.dual][..] } else { &[false, true] };
        for work in [work, 8 * work.max(MOST_WORK / 32)] {
            for &dual in sides {
                for lift_first in [true, false] {
                    routes.extend(budget.attempt(work / 2, || {
                        route(self.arena, Goal { dual, lift_first, ..goal })
                    })?);
                }
            }
            if !routes.is_empty() {
                return Ok(routes);
            }
        }
        Ok(vec![route(self.arena, goal)?])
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
