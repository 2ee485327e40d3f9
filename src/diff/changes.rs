//! The direct subsumptions of one version that the other does not entail.

use super::ChangeKind;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexSet};
use crate::ontology::{AxiomId, Term};
use crate::reason::Theory;

/// A change, in the terms of the version that has it.
pub(super) struct Found {
    pub kind: ChangeKind,
    pub sub: Term,
    pub sup: Term,
    /// The classes under `sub` that the other version does not put under `sup` either.
    pub heirs: Vec<Term>,
}

/// `edits` are the axioms of `own` that `other` lacks. Every proof of a change uses one of them, so only
/// the classes that they can touch are classified in `other`.
pub(super) fn find(
    own: &Theory,
    other: &Theory,
    edits: &[AxiomId],
    meter: &mut Meter,
) -> Result<Vec<Found>, Halt> {
    let found = |kind, sub, sup| Found { kind, sub, sup, heirs: Vec::new() };
    if edits.is_empty() || !other.is_consistent(meter)? {
        return Ok(Vec::new());
    }
    if !own.is_consistent(meter)? {
        return Ok(vec![found(ChangeKind::Inconsistency, Term::THING, Term::NOTHING)]);
    }
    let mut touched = vec![Term::THING];
    touched.extend(own.calculus.possibly_affected(&own.ontology, edits, meter)?);
    let mut hierarchy = Hierarchy::default();
    hierarchy.add(own, touched.iter().copied(), meter)?;
    let mut moved = unshared_subsumers(own, other, &touched, &hierarchy, meter)?;

    let empty = moved.extract_if(.., |(_, unshared)| unshared.contains(&Term::NOTHING));
    let mut changes: Vec<Found> =
        empty.map(|it| found(ChangeKind::Unsatisfiability, it.0, Term::NOTHING)).collect();
    let between: IndexSet<Term> =
        moved.iter().flat_map(|it| &hierarchy.0[&it.0]).copied().collect();
    hierarchy.add(own, between.into_iter(), meter)?;

    let mut of_class: HashMap<Term, Vec<usize>> = HashMap::default();
    for (class, unshared) in &moved {
        meter.spend(unshared.len() * hierarchy.0[class].len() / 4)?;
        for &sup in unshared.iter().filter(|&&sup| hierarchy.is_direct(*class, sup)) {
            let is_mutual = *class == Term::THING || hierarchy.is_under(sup, *class);
            let kind = if is_mutual { ChangeKind::Equivalence } else { ChangeKind::Subsumption };
            of_class.entry(*class).or_default().push(changes.len());
            changes.push(found(kind, *class, sup));
        }
    }
    for (class, unshared) in &moved {
        let ancestors = hierarchy.0[class].iter().filter(|&it| it != class);
        for &position in ancestors.filter_map(|it| of_class.get(it)).flatten() {
            if unshared.binary_search(&changes[position].sup).is_ok() {
                changes[position].heirs.push(*class);
            }
        }
    }
    Ok(changes)
}

/// The classes that have subsumers in `own` which they lack in `other`, with those in order.
fn unshared_subsumers(
    own: &Theory,
    other: &Theory,
    classes: &[Term],
    hierarchy: &Hierarchy,
    meter: &mut Meter,
) -> Result<Vec<(Term, Vec<Term>)>, Halt> {
    let mut twins: HashMap<Term, Option<Term>> = HashMap::default();
    let mut twin = |class: Term| {
        let find = || other.ontology.terms.find_twin(&own.ontology.terms, class);
        *twins.entry(class).or_insert_with(find)
    };
    // Of a class that it never mentions, a version knows what it knows of everything.
    let there: Vec<Term> = classes.iter().map(|&it| twin(it).unwrap_or(Term::THING)).collect();
    let mut theirs = Hierarchy::default();
    theirs.add(other, there.iter().copied(), meter)?;

    let mut moved = Vec::new();
    for (&class, &there) in classes.iter().zip(&there) {
        meter.spend(hierarchy.0[&class].len())?;
        let mut unshared = hierarchy.0[&class].clone();
        unshared
            .retain(|&it| it != class && !twin(it).is_some_and(|it| theirs.is_under(there, it)));
        if !unshared.is_empty() && !theirs.is_under(there, Term::NOTHING) {
            moved.push((class, unshared));
        }
    }
    Ok(moved)
}

/// The subsumers of some classes, in order and without `owl:Thing`.
#[derive(Default)]
struct Hierarchy(HashMap<Term, Vec<Term>>);

impl Hierarchy {
    fn add(
        &mut self,
        theory: &Theory,
        classes: impl Iterator<Item = Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let mut lacking: Vec<Term> = classes.filter(|it| !self.0.contains_key(it)).collect();
        lacking.sort_unstable();
        lacking.dedup();
        for (&class, mut above) in lacking.iter().zip(theory.subsumers(&lacking, meter)?) {
            above.retain(|&it| it != Term::THING);
            above.sort_unstable();
            above.dedup();
            self.0.insert(class, above);
        }
        Ok(())
    }

    fn is_under(&self, sub: Term, sup: Term) -> bool {
        self.0[&sub].binary_search(&sup).is_ok()
    }

    fn is_direct(&self, sub: Term, sup: Term) -> bool {
        let is_between = |&it: &Term| {
            self.is_under(it, sup) && !self.is_under(sup, it) && !self.is_under(it, sub)
        };
        sub == Term::THING || !self.0[&sub].iter().any(is_between)
    }
}
