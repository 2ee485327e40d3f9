//! What axioms say outright about named classes.

use crate::ontology::{AxiomId, Ontology, Op, Term, Terms};

/// The named classes that an axiom describes, each with every conjunct that it is put under.
pub(crate) fn told(ontology: &Ontology, axiom: AxiomId) -> Vec<(Term, Term)> {
    let (terms, axiom) = (&ontology.terms, ontology.term(axiom));
    let operands = terms.operands(axiom);
    let (subs, sups) = match terms.op(axiom) {
        Op::SubClassOf => operands.split_at(1),
        Op::EquivalentClasses => (operands, operands),
        Op::DisjointUnion => (&operands[1..], &operands[..1]),
        _ => return Vec::new(),
    };
    let mut pairs = Vec::new();
    for &sub in subs.iter().filter(|&&it| terms.op(it) == Op::Class) {
        for &sup in sups {
            each_conjunct(terms, sup, &mut |it| pairs.extend((it != sub).then_some((sub, it))));
        }
    }
    pairs
}

fn each_conjunct(terms: &Terms, expression: Term, visit: &mut impl FnMut(Term)) {
    if terms.op(expression) == Op::ObjectIntersectionOf {
        terms.operands(expression).iter().for_each(|&it| each_conjunct(terms, it, visit));
    } else {
        visit(expression);
    }
}
