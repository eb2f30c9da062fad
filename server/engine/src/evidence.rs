//! Words that a person can read: short ones, telling ones, and where one goes wrong.

use ltls_logic::{Arena, Budget, Formula, Op, Stop, Word};

use crate::decide::satisfy;
use crate::specification::triggers;

/// For shortening one word, and for each wish of an example.
const WORK: u64 = 200_000;
const MOST_WISHES: usize = 8;

/// A model of `f` from which no letter and no true atom can go, as far as [`WORK`] reaches.
pub(crate) fn shortened(
    arena: &Arena,
    f: Formula,
    mut word: Word,
    budget: &Budget,
) -> Result<Word, Stop> {
    budget.attempt(WORK, || {
        'shorter: loop {
            budget.spend(word.length())?;
            for edit in simpler_words(&word.clone()) {
                if edit.satisfies(arena, f, budget)? {
                    word = edit;
                    continue 'shorter;
                }
            }
            return Ok(());
        }
    })?;
    Ok(word)
}

/// The words that are one edit shorter than `word`, or have one true atom less.
fn simpler_words(word: &Word) -> impl Iterator<Item = Word> {
    let (prefix, length) = (word.prefix.len(), word.length());
    let letters = move |positions: std::ops::Range<usize>| {
        positions.map(|at| word.letter(at).clone()).collect()
    };
    let cut = (1..length).flat_map(move |end| {
        (0..end)
            .rev()
            .take(8)
            .map(move |start| Word { prefix: letters(0..start), cycle: letters(start..end) })
    });
    let without_letter =
        (0..length).filter(move |&at| at < prefix || word.cycle.len() > 1).map(move |at| {
            let mut edit = word.clone();
            if at < prefix {
                edit.prefix.remove(at)
            } else {
                edit.cycle.remove(at - prefix)
            };
            edit
        });
    let without_atom = (0..length).flat_map(move |at| {
        word.letter(at).iter().map(move |atom| {
            let mut edit = word.clone();
            edit.prefix.iter_mut().chain(&mut edit.cycle).nth(at).map(|letter| letter.remove(atom));
            edit
        })
    });
    without_letter.chain(cut).chain(without_atom)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Examples {
    /// `None` if the formula is unsatisfiable.
    pub satisfying: Option<Word>,
    /// `None` if the formula is valid.
    pub violating: Option<Word>,
}

/// A model and a counterexample of `f`, in which its triggers fire and its atoms change if they can.
pub fn examples(arena: &mut Arena, f: Formula, budget: &Budget) -> Result<Examples, Stop> {
    arena.check(f, budget)?;
    let mut wishes = Vec::new();
    for trigger in triggers(arena, f) {
        // A response that is not there at once shows more than one that is.
        let own = arena.atoms(trigger.condition);
        let mut waiting: Vec<Formula> =
            arena.atoms(trigger.response).into_iter().filter(|atom| !own.contains(atom)).collect();
        waiting.iter_mut().for_each(|atom| *atom = arena.negate(*atom));
        waiting.push(trigger.condition);
        let condition = arena.node(Op::And, &waiting);
        wishes.push(vec![
            trigger.firing_with(arena, condition),
            trigger.firing_with(arena, trigger.condition),
        ]);
    }
    let mut changes = Vec::new();
    for atom in arena.atoms(f).into_iter().take(MOST_WISHES) {
        let [holds, fails] =
            [atom, arena.negate(atom)].map(|literal| arena.node(Op::Eventually, &[literal]));
        changes.push(vec![arena.node(Op::And, &[holds, fails]), holds]);
    }
    // A counterexample has a story of its own, unless nothing at all happens in it.
    let negation = arena.negate(f);
    let mut violating = satisfy(arena, negation, budget)?;
    if violating.as_ref().is_some_and(|word| word.length() == 1 && word.cycle[0].is_empty()) {
        violating = exercising(arena, negation, &changes[..changes.len().min(1)], budget)?;
    }
    wishes.extend(changes);
    Ok(Examples { satisfying: exercising(arena, f, &wishes, budget)?, violating })
}

/// A model of `f` that also satisfies, of each list of `wishes` in turn, the first that it can.
fn exercising(
    arena: &mut Arena,
    mut f: Formula,
    wishes: &[Vec<Formula>],
    budget: &Budget,
) -> Result<Option<Word>, Stop> {
    let Some(mut word) = satisfy(arena, f, budget)? else { return Ok(None) };
    for options in wishes.iter().take(MOST_WISHES) {
        for &wish in options {
            let both = arena.node(Op::And, &[f, wish]);
            let granted = match word.satisfies(arena, wish, budget)? {
                true => Some(word.clone()),
                false => budget.attempt(2 * WORK, || satisfy(arena, both, budget))?.flatten(),
            };
            if let Some(better) = granted {
                (f, word) = (both, better);
                break;
            }
        }
    }
    Ok(Some(word))
}

/// A subformula's truth at one position of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reason {
    pub formula: Formula,
    /// From 0, and counted on through the turns of the cycle.
    pub position: usize,
    pub holds: bool,
}

/// Why `word` does or does not satisfy `f`: first `f` itself, and then each time the one operand,
/// as written, that decides the one before. It ends where no single operand does.
pub fn explain(
    arena: &Arena,
    f: Formula,
    word: &Word,
    budget: &Budget,
) -> Result<Vec<Reason>, Stop> {
    let evaluation = word.evaluate(arena, f, budget)?;
    let reason = |formula, position| Reason {
        formula,
        position,
        holds: evaluation.holds(formula, position),
    };
    let deciding = |&Reason { formula, position, holds }: &Reason| {
        let (op, operands) = (arena.op(formula), arena.operands(formula));
        let (&left, &right) = operands.first().zip(operands.last())?;
        let agrees = |candidate: &Reason| candidate.holds == holds;
        let (mut later, earlier) = (evaluation.positions_from(position), (0..=position).rev());
        match (op, holds) {
            (Op::Not, _) => Some(reason(left, position)),
            (Op::Next, _) => Some(reason(left, position + 1)),
            (Op::Yesterday | Op::WeakYesterday, _) => Some(reason(left, position.checked_sub(1)?)),
            (Op::And, false) | (Op::Or, true) => {
                operands.iter().map(|&g| reason(g, position)).find(agrees)
            }
            (Op::Implies, _) => {
                Some(reason(right, position)).filter(agrees).or(Some(reason(left, position)))
            }
            (Op::Always | Op::Release | Op::StrongRelease, false) | (Op::Eventually, true) => {
                later.map(|at| reason(right, at)).find(agrees)
            }
            (Op::Until | Op::WeakUntil, _) => {
                let end =
                    later.find(|&at| evaluation.holds(right, at) || !evaluation.holds(left, at))?;
                Some(reason(if holds { right } else { left }, end))
            }
            (Op::Historically, false) | (Op::Once, true) => {
                earlier.map(|at| reason(right, at)).find(agrees)
            }
            _ => None,
        }
    };
    Ok(std::iter::successors(Some(reason(f, 0)), deciding).collect())
}
