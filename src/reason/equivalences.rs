//! Finds the named classes that are equivalent.

use super::Theory;
use crate::budget::{Halt, Meter};
use crate::ontology::Term;

/// The sets of two or more equivalent satisfiable classes of a consistent ontology, each in order.
/// `owl:Thing` counts as a class.
pub(crate) fn equivalent_sets(theory: &Theory, meter: &mut Meter) -> Result<Vec<Vec<Term>>, Halt> {
    let mut classes = vec![Term::THING];
    classes.extend(theory.calculus.possibly_equivalent(&theory.ontology, meter)?);
    let mut subsumers = theory.subsumers(&classes, meter)?;
    for above in &mut subsumers {
        meter.spend(above.len())?;
        above.push(Term::THING);
        above.sort_unstable();
        above.dedup();
    }
    let mut is_placed = vec![false; classes.len()];
    let mut sets = Vec::new();
    for (position, (class, above)) in classes.iter().zip(&subsumers).enumerate() {
        if is_placed[position] || above.contains(&Term::NOTHING) {
            continue;
        }
        let is_below = |&other: &usize| subsumers[other].binary_search(class).is_ok();
        let members: Vec<usize> =
            above.iter().filter_map(|it| classes.binary_search(it).ok()).filter(is_below).collect();
        members.iter().for_each(|&member| is_placed[member] = true);
        if members.len() > 1 {
            sets.push(members.into_iter().map(|member| classes[member]).collect());
        }
    }
    Ok(sets)
}
