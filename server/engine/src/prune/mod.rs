//! Pruning by meaning: try small edits, drop the wrong ones on sample words, and keep the outcome
//! only once the tableau proves it equivalent. A refuting word joins the samples.

mod edits;
mod samples;

use ltls_logic::{Arena, Budget, Formula, Op, Stop};

pub(crate) use self::edits::Reach;
use self::edits::{Sketch, factorings, sketches};
use self::samples::{Batch, Values};
use crate::decide::difference;

/// Lower is better; `None` is not allowed.
pub(crate) type Cost = Option<(u32, u64, u64)>;

/// A place in the syntax tree.
#[derive(Clone, Copy)]
struct Place {
    formula: Formula,
    parent: usize,
    /// Which operand of the parent it is.
    index: usize,
}

/// Works in one arena, on formulas in negation normal form that have no past operator.
pub(crate) struct Pruner<'b> {
    budget: &'b Budget,
    pub(crate) reach: Reach,
    short: Vec<Batch<6>>,
    long: Batch<24>,
    /// Words that refuted an outcome.
    refutations: usize,
}

const SHORT_BATCHES: u64 = 12;
const MOST_REFUTATIONS: usize = 64;

impl<'b> Pruner<'b> {
    pub(crate) fn new(budget: &'b Budget, reach: Reach) -> Pruner<'b> {
        Pruner {
            budget,
            reach,
            short: (1..=SHORT_BATCHES).map(Batch::new).collect(),
            long: Batch::new(0),
            refutations: 0,
        }
    }

    /// Prunes each of `starts`, all equivalent to `reference`. Returns the index of the one with
    /// the cheapest outcome, and that outcome, proved.
    pub(crate) fn best_of(
        &mut self,
        arena: &mut Arena,
        reference: Formula,
        starts: &[Formula],
        cost: &impl Fn(&mut Arena, Formula) -> Cost,
    ) -> Result<(usize, Formula), Stop> {
        loop {
            let mut outcomes = Vec::new();
            for (index, &start) in starts.iter().enumerate() {
                let outcome = self.descend(arena, start, cost)?;
                outcomes.push((cost(arena, outcome), index, outcome));
            }
            let (_, index, outcome) = outcomes.into_iter().min().expect("there is a start");
            if starts.contains(&outcome) || self.proves(arena, reference, outcome)? {
                return Ok((index, outcome));
            }
        }
    }

    /// If not, the samples now tell the two apart.
    pub(crate) fn proves(
        &mut self,
        arena: &mut Arena,
        f: Formula,
        g: Formula,
    ) -> Result<bool, Stop> {
        let Some(word) = difference(arena, f, g, self.budget)? else { return Ok(true) };
        self.refutations += 1;
        if self.refutations <= MOST_REFUTATIONS && self.long.learn(&word) {
            Ok(false)
        } else {
            Err(Stop::Work)
        }
    }

    /// Takes edits that lower the cost and that the samples accept, until none is left.
    pub(crate) fn descend(
        &mut self,
        arena: &mut Arena,
        mut f: Formula,
        cost: &impl Fn(&mut Arena, Formula) -> Cost,
    ) -> Result<Formula, Stop> {
        let (mut candidates, mut resume) = (Vec::new(), 0);
        'edited: loop {
            self.budget.spend(4 * arena.size(f).min(1 << 40) as usize)?;
            let places = places(arena, f);
            let mut pool: Vec<Formula> = places.iter().map(|place| place.formula).collect();
            pool.sort_unstable_by_key(|&g| (arena.size(g), g));
            pool.dedup();
            let mut best = (cost(arena, f), f);
            for at in (0..places.len()).map(|offset| (resume + offset) % places.len()) {
                sketches(arena, places[at].formula, &pool, self.reach, &mut candidates);
                candidates
                    .extend(factorings(arena, places[at].formula).into_iter().map(Sketch::Plain));
                self.budget.spend(candidates.len() * (2 + ancestry(&places, at).count() / 2))?;
                for &sketch in &candidates {
                    if self.agrees(arena, &places, at, sketch) {
                        self.budget.spend(60)?;
                        let edited = rebuilt(arena, &places, at, sketch);
                        let price = cost(arena, edited);
                        if price.is_some() && price < best.0 {
                            best = (price, edited);
                        }
                    }
                }
                if best.1 != f {
                    (f, resume) = (best.1, at);
                    continue 'edited;
                }
            }
            return Ok(f);
        }
    }

    fn agrees(&mut self, arena: &Arena, places: &[Place], at: usize, sketch: Sketch) -> bool {
        let (first, rest) = self.short.split_at_mut(2);
        let all = |batches: &mut [Batch<6>]| {
            batches.iter_mut().all(|batch| agrees_on(batch, arena, places, at, sketch))
        };
        all(first) && agrees_on(&mut self.long, arena, places, at, sketch) && all(rest)
    }
}

/// The places of `f`, parents first.
fn places(arena: &Arena, f: Formula) -> Vec<Place> {
    let (mut places, mut stack) = (Vec::new(), vec![Place { formula: f, parent: 0, index: 0 }]);
    while let Some(place) = stack.pop() {
        if arena.op(place.formula) != Op::Not {
            let operands = arena.operands(place.formula).iter().enumerate().rev();
            stack.extend(operands.map(|(index, &formula)| Place {
                formula,
                parent: places.len(),
                index,
            }));
        }
        places.push(place);
    }
    places
}

/// The place `at` and those above it, but for the root.
fn ancestry(places: &[Place], at: usize) -> impl Iterator<Item = Place> {
    std::iter::successors(Some(at), |&at| Some(places[at].parent))
        .take_while(|&at| at > 0)
        .map(|at| places[at])
}

fn agrees_on<const N: usize>(
    batch: &mut Batch<N>,
    arena: &Arena,
    places: &[Place],
    at: usize,
    sketch: Sketch,
) -> bool {
    let mut values: Values<N> = sketch.values(arena, batch);
    for place in ancestry(places, at) {
        if values == batch.values(arena, place.formula) {
            return true;
        }
        let parent = places[place.parent].formula;
        let (op, operands) = (arena.op(parent), arena.operands(parent));
        if operands.len() == 1 {
            values = batch.unary(op, values);
        }
        for (index, &sibling) in
            operands.iter().enumerate().filter(|(index, _)| *index != place.index)
        {
            let sibling = batch.values(arena, sibling);
            values = if index < place.index {
                batch.binary(op, sibling, values)
            } else {
                batch.binary(op, values, sibling)
            };
        }
    }
    values == batch.values(arena, places[0].formula)
}

fn rebuilt(arena: &mut Arena, places: &[Place], at: usize, sketch: Sketch) -> Formula {
    ancestry(places, at).fold(sketch.build(arena), |edited, place| {
        let parent = places[place.parent].formula;
        let mut operands = arena.copy_operands(parent);
        operands[place.index] = edited;
        arena.make(arena.op(parent), &operands)
    })
}
