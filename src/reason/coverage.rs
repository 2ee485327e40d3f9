//! Which axioms the reasoner cannot use, or can use only in part.

use std::collections::BTreeMap;

use super::role_box::{RoleBox, chain_steps};
use crate::collections::HashSet;
use crate::ontology::vocabulary::OWL_TOP_PROPERTY;
use crate::ontology::{AxiomId, Ontology, Op, Term, Terms, unsupported};

/// The axioms that an answer may have missed something by, listed by the construct at fault.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// Axioms that take no part in reasoning.
    pub ignored: BTreeMap<&'static str, Vec<AxiomId>>,
    /// Axioms of which only some consequences are drawn.
    pub partly_used: BTreeMap<&'static str, Vec<AxiomId>>,
}

impl Coverage {
    /// Whether every axiom is used in full, so that "not entailed" is certain.
    pub fn is_full(&self) -> bool {
        self.ignored.is_empty() && self.partly_used.is_empty()
    }
}

impl Ontology {
    /// Finds what the reasoner leaves out.
    pub fn coverage(&self) -> Coverage {
        let mut coverage = Coverage::default();
        let mut roles = RoleBox::default();
        self.entities(Op::ObjectProperty).for_each(|property| _ = roles.declare(property));
        let mut chains = Vec::new();
        for axiom in self.axioms() {
            let term = self.term(axiom);
            if let Some(construct) = unsupported(&self.terms, term) {
                coverage.ignored.entry(construct.name()).or_default().push(axiom);
                continue;
            }
            roles.add(&self.terms, axiom, term);
            if let Some(construct) = partly_supported(&self.terms, term) {
                coverage.partly_used.entry(construct).or_default().push(axiom);
            } else if self.terms.op(term) == Op::SubObjectPropertyOf {
                chains.push(axiom);
            }
        }
        chains.retain(|&axiom| misses_a_range(&self.terms, &roles, self.term(axiom)));
        if !chains.is_empty() {
            coverage.partly_used.insert("ObjectPropertyChain", chains);
        }
        coverage
    }
}

fn partly_supported(terms: &Terms, axiom: Term) -> Option<&'static str> {
    let on = |superclass_side| move |&term: &Term| weak_spot(terms, term, superclass_side);
    match (terms.op(axiom), terms.operands(axiom)) {
        (Op::SubClassOf, [sub, sup]) => on(false)(sub).or_else(|| on(true)(sup)),
        (Op::EquivalentClasses | Op::EquivalentObjectProperties, all) => {
            all.iter().find_map(on(false)).or_else(|| all.iter().find_map(on(true)))
        }
        (Op::DisjointUnion, [_, _, _, ..]) => Some(Op::DisjointUnion.name()),
        (Op::DisjointClasses | Op::DisjointUnion, all) => all.iter().find_map(on(false)),
        (Op::SubObjectPropertyOf, [sub, _]) => on(false)(sub),
        (_, operands) => operands.iter().find_map(on(true)),
    }
}

fn weak_spot(terms: &Terms, term: Term, superclass_side: bool) -> Option<&'static str> {
    let (op, operands) = (terms.op(term), terms.operands(term));
    match (op, superclass_side) {
        (Op::ObjectUnionOf, true) if operands.len() > 1 => Some(op.name()),
        (Op::ObjectOneOf | Op::ObjectHasValue, true)
        | (Op::ObjectComplementOf | Op::ObjectHasSelf | Op::DataHasValue, false) => Some(op.name()),
        (Op::ObjectProperty, false) if terms.text(term) == OWL_TOP_PROPERTY => {
            Some("owl:topObjectProperty")
        }
        (Op::ObjectComplementOf, true) => weak_spot(terms, operands[0], false),
        _ => operands.iter().find_map(|&operand| weak_spot(terms, operand, superclass_side)),
    }
}

/// OWL 2 EL wants the last step of a chain to have every range of the property that it implies:
/// without that, reasoning is undecidable.
fn misses_a_range(terms: &Terms, roles: &RoleBox, axiom: Term) -> bool {
    let [sub, sup] = terms.operands(axiom) else { return false };
    let [_, .., last] = chain_steps(terms, sub) else { return false };
    let ranges = |property: Term| -> HashSet<Term> {
        let above = RoleBox::reach([roles.role(property)], |role| {
            roles.told(role).sups.iter().map(|sup| sup.0)
        });
        above.iter().flat_map(|&role| &roles.told(role).ranges).map(|range| range.0).collect()
    };
    !ranges(*sup).is_subset(&ranges(*last))
}
