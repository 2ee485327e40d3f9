//! What can be said when a subsumption does not hold.

use super::Theory;
use crate::budget::{Halt, Meter};
use crate::ontology::{AxiomId, Op, Query, Term, Terms};

/// Its terms are those of `Ontology::query_terms`.
#[derive(Clone, Debug, Default)]
pub(crate) struct WhyNot {
    /// The nearest named classes that the subclass is under.
    pub known: Vec<Term>,
    pub definitions: Vec<Definition>,
}

/// A way to be in the superclass, with the subclass held against each of its parts.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// None if the superclass is this expression itself.
    pub axiom: Option<AxiomId>,
    pub has: Vec<Term>,
    pub lacks: Vec<Term>,
    /// What the subclass has instead, by the properties of what it lacks.
    pub instead: Vec<Term>,
}

/// For a `SubClassOf` or a class assertion that does not follow.
pub(crate) fn why_not(
    theory: &Theory,
    query: Query,
    meter: &mut Meter,
) -> Result<Option<WhyNot>, Halt> {
    let (ontology, terms) = (&*theory.ontology, theory.ontology.query_terms());
    let Some((sub, sup)) = query.sides(&terms).filter(|_| query != Query::INCONSISTENCY) else {
        return Ok(None);
    };
    let told = theory.definitions(sup).iter().flat_map(|&axiom| {
        terms
            .operands(ontology.term(axiom))
            .iter()
            .filter(|&&it| it != sup)
            .map(move |&it| (Some(axiom), it))
    });
    let ways = [(None, sup)].into_iter().chain(told).filter(|way| !terms.op(way.1).is_leaf());
    let ways: Vec<(Option<AxiomId>, Vec<Term>)> =
        ways.map(|(axiom, it)| (axiom, conjuncts(&terms, it))).collect();
    let candidates: Vec<Term> = ways.iter().flat_map(|way| &way.1).copied().collect();
    drop(terms); // The calculus may ask queries of its own.
    let description = theory.calculus.describe(ontology, sub, &candidates, meter)?;

    let terms = ontology.query_terms();
    let property = |&term: &Term| {
        (terms.op(term) == Op::ObjectSomeValuesFrom).then(|| terms.operands(term)[0])
    };
    let compare = |(axiom, parts): (_, Vec<Term>)| {
        let (has, lacks): (Vec<Term>, Vec<Term>) =
            parts.into_iter().partition(|it| description.has.contains(it));
        let wanted: Vec<Term> = lacks.iter().filter_map(property).collect();
        let is_near = |term: &Term| property(term).is_some_and(|it| wanted.contains(&it));
        let instead = description.restrictions.iter().copied().filter(is_near).collect();
        Definition { axiom, has, lacks, instead }
    };
    let definitions = ways.into_iter().map(compare).collect();
    Ok(Some(WhyNot { known: description.nearest, definitions }))
}

fn conjuncts(terms: &Terms, expression: Term) -> Vec<Term> {
    if terms.op(expression) == Op::ObjectIntersectionOf {
        terms
            .in_reading_order(expression)
            .into_iter()
            .flat_map(|operand| conjuncts(terms, operand))
            .collect()
    } else {
        vec![expression]
    }
}
