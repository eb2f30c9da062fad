//! Normalization as users ask for it: a target, a method, and perhaps the steps.

use ltls_logic::{Arena, Budget, Formula, Goal, Rewrite, Rule, Stop, rewrite_to};

use crate::best::best;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// A formula that is in Δ2 already comes back as it was.
    #[default]
    Delta2,
    /// A Boolean combination of Σ2 and `GF` Σ1.
    Normal,
    /// A Boolean combination of Π2 and `FG` Π1.
    Dual,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The smallest result that a bounded search finds.
    #[default]
    Best,
    /// One pass of the paper's three stages.
    Rewrite,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NormalizeOptions {
    pub target: Target,
    pub method: Method,
    /// Record [`Normalized::steps`].
    pub steps: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: Rule,
    /// The part that was rewritten, in negation normal form.
    pub site: Formula,
    /// The part of `site` in the rule's hole.
    pub focus: Formula,
    /// The whole formula after this step.
    pub result: Formula,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Normalized {
    /// Equivalent to the input at every position, and small enough to print.
    pub result: Formula,
    pub steps: Vec<Step>,
}

pub fn normalize(
    arena: &mut Arena,
    f: Formula,
    options: NormalizeOptions,
    budget: &Budget,
) -> Result<Normalized, Stop> {
    arena.check(f, budget)?;
    let goal = Goal {
        normal_form: options.target != Target::Delta2,
        dual: options.target == Target::Dual,
    };
    if goal.is_met(arena, f) {
        arena.check_result(f, budget)?;
        return Ok(Normalized { result: f, steps: Vec::new() });
    }
    let mut trace = Vec::new();
    let wanted = options.steps.then_some(&mut trace);
    let result = match options.method {
        Method::Best if !arena.has_past(f) => best(arena, f, goal, wanted, budget)?,
        _ => rewrite_to(arena, f, goal, wanted, budget)?,
    };
    arena.check_result(result, budget)?;
    let step = |Rewrite { rule, site, focus, result }| Step { rule, site, focus, result };
    Ok(Normalized { result, steps: trace.into_iter().map(step).collect() })
}
