//! Lets parts share a mark, so that the edges do not double with each.

use ltls_logic::Stop;

use super::promises::Watch;
use crate::bdd::{Bdd, Manager, Memo, Var};
use crate::deterministic::MAX_MARKS;

/// Joins watches whose marks `acceptance` reads only as a conjunction, lets those that it reads
/// only as a disjunction share a mark, and numbers the marks densely.
pub(super) fn share_marks(
    dd: &mut Manager,
    watches: &mut Vec<Watch>,
    mut acceptance: Bdd,
) -> Result<Bdd, Stop> {
    for conjunction in [true, false] {
        let mut kept: Vec<Watch> = Vec::new();
        let mut leaders: Vec<usize> = Vec::new();
        'watches: for watch in watches.drain(..) {
            for &leader in &leaders {
                let pair = [kept[leader].mark, watch.mark];
                if let Some(shared) = read_together(dd, acceptance, pair, conjunction)? {
                    acceptance = shared;
                    match conjunction {
                        true => kept[leader].parts.extend(watch.parts),
                        false => kept.push(Watch { mark: pair[0], ..watch }),
                    }
                    continue 'watches;
                }
            }
            leaders.push(kept.len());
            kept.push(watch);
        }
        *watches = kept;
    }
    let marks = dd.support(acceptance);
    if marks.len() > MAX_MARKS {
        return Err(Stop::AcceptanceSets(MAX_MARKS));
    }
    for watch in watches {
        watch.mark = marks.partition_point(|&mark| mark < watch.mark) as Var;
    }
    let dense: Vec<Bdd> = (0..marks.len() as Var).map(|mark| dd.var(mark)).collect();
    dd.compose(
        acceptance,
        &|mark| marks.binary_search(&mark).ok().map(|index| dense[index]),
        &mut Memo::default(),
    )
}

/// If `f` reads the two marks only through their `&` (or `|`): `f` with the first in its place.
fn read_together(
    dd: &mut Manager,
    f: Bdd,
    pair: [Var; 2],
    conjunction: bool,
) -> Result<Option<Bdd>, Stop> {
    let mut at = |values: [Option<bool>; 2]| {
        let value = |var| values[pair.iter().position(|&mark| mark == var)?].map(Bdd::constant);
        dd.compose(f, &value, &mut Memo::default())
    };
    let deciding = Some(!conjunction);
    let together = at([deciding, None])? == at([None, deciding])?;
    together.then(|| at([None, Some(conjunction)])).transpose()
}
