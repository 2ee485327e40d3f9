//! The axioms as statements, and where the calculus falls short on each.

use crate::el::coverage::{ChainEnd, Ranges};
use crate::el::goals::both_ways;
use crate::ontology::locality::{Polarity, Statement};
use crate::ontology::profile::each_partial;
use crate::ontology::{Ontology, Op, Term, Terms};

/// What the calculus misses of a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    /// It is ignored or partly used.
    Always,
    /// It is a chain, and a range of the property that it implies does not reach the end of a path.
    ChainWithRange,
    /// It asserts `r value a`, and a range of `r` does not reach `a`. Without one, nothing is missed:
    /// such nominals are safe (Kazakov, Krötzsch and Simančík, KR 2012).
    ValueWithRange,
}

/// A quick test, by the terms alone, that no axiom has a gap.
pub(super) fn is_plain_el(ontology: &Ontology) -> bool {
    let has = |op| ontology.entities(op).next().is_some();
    ontology.terms.iter().all(|term| ontology.is_plain(term))
        && !(has(Op::ObjectPropertyRange) && has(Op::ObjectPropertyChain))
}

/// Visits statements that together say what an axiom does. The smaller they are, the fewer names each
/// brings into a module.
pub(super) fn each_statement(terms: &Terms, axiom: Term, visit: &mut impl FnMut(Statement)) {
    fn conjuncts(terms: &Terms, sub: Term, sup: Term, visit: &mut impl FnMut(Statement)) {
        if terms.op(sup) == Op::ObjectIntersectionOf {
            terms.operands(sup).iter().for_each(|&it| conjuncts(terms, sub, it, visit));
        } else {
            visit(Statement::Inclusion(sub, sup));
        }
    }
    match (terms.op(axiom), terms.operands(axiom)) {
        (Op::SubClassOf, &[sub, sup]) => conjuncts(terms, sub, sup, visit),
        (Op::EquivalentClasses, members) => {
            both_ways(members).for_each(|(sub, sup)| conjuncts(terms, sub, sup, visit))
        }
        _ => visit(Statement::Axiom(axiom)),
    }
}

fn partial_parts(terms: &Terms, statement: Statement) -> Vec<Term> {
    let mut parts = Vec::new();
    let mut test = |term, polarity| each_partial(terms, term, polarity, &mut |it| parts.push(it));
    match statement {
        Statement::Axiom(axiom) => test(axiom, Polarity::Positive),
        Statement::Inclusion(sub, sup) => {
            test(sub, Polarity::Negative);
            test(sup, Polarity::Positive);
        }
    }
    parts
}

/// The gap of a statement of a supported axiom, beside axioms that have these ranges.
pub(super) fn gap(terms: &Terms, statement: Statement, ranges: &Ranges) -> Gap {
    let parts = partial_parts(terms, statement);
    if parts.iter().any(|&it| terms.op(it) != Op::ObjectHasValue) {
        return Gap::Always;
    } else if parts.iter().any(|&it| !ranges.of(terms.operands(it)[0], None).is_empty()) {
        return Gap::ValueWithRange;
    }
    gap_of_plain(terms, statement, ranges)
}

/// As [`gap`], where no part is partly supported.
pub(super) fn gap_of_plain(terms: &Terms, statement: Statement, ranges: &Ranges) -> Gap {
    // A range that comes by way of the last step is that step's in every subset. Any other is missed
    // in a subset that lacks the last step's own.
    match statement {
        Statement::Axiom(axiom)
            if ChainEnd::of(terms, axiom)
                .is_some_and(|it| !ranges.of(it.implied, Some(it.last)).is_empty()) =>
        {
            Gap::ChainWithRange
        }
        _ => Gap::None,
    }
}
