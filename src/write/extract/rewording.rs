//! Axioms in the forms that horned-owl writes right, and that the OWL API reads.

use crate::ontology::{Op, Term, Terms};
use crate::read::Syntax;
use crate::write::remains::statements;

/// Statements that together say the same as an axiom.
pub(super) fn reworded(terms: &mut Terms, axiom: Term, syntax: Syntax) -> Vec<Term> {
    use Op::*;
    let is_rdf = matches!(syntax, Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples);
    let (op, operands) = (terms.op(axiom), terms.in_reading_order(axiom));
    match op {
        // horned-owl has this axiom only for names.
        InverseObjectProperties if has_inverse(terms, axiom) => {
            let (one, other) = (operands[0], operands[operands.len() - 1]);
            let sides = [one, inverted(terms, other)];
            let equivalence = terms.compound(EquivalentObjectProperties, &sides);
            reworded(terms, equivalence, syntax)
        }
        // horned-owl would make only the first of three classes disjoint from the others.
        DisjointClasses if is_rdf => {
            let pairs = (0..operands.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
            pairs.map(|pair| terms.compound(op, &pair.map(|at| operands[at]))).collect()
        }
        // A triple's predicate is a name.
        ObjectPropertyAssertion if is_rdf => vec![about_a_name(terms, axiom)],
        // The OWL API takes `DisjointUnionOf:` only at some places in a frame.
        DisjointUnion if syntax == Syntax::Manchester && operands.len() > 2 => {
            let union = terms.compound(ObjectUnionOf, &operands[1..]);
            let definition = terms.compound(EquivalentClasses, &[operands[0], union]);
            vec![definition, terms.compound(DisjointClasses, &operands[1..])]
        }
        // It has no frame that starts with an inverse property.
        SubClassOf if syntax == Syntax::Manchester && has_inverse(terms, operands[0]) => {
            let both = terms.compound(ObjectIntersectionOf, &operands);
            vec![terms.compound(EquivalentClasses, &[operands[0], both])]
        }
        _ if syntax == Syntax::Manchester => {
            let axiom = about_a_name(terms, axiom);
            statements(terms, axiom, syntax)
        }
        _ => statements(terms, axiom, syntax),
    }
}

fn has_inverse(terms: &Terms, term: Term) -> bool {
    terms.op(term) == Op::ObjectInverseOf
        || terms.operands(term).iter().any(|&it| has_inverse(terms, it))
}

/// Says of a property what an axiom says of its inverse.
fn about_a_name(terms: &mut Terms, axiom: Term) -> Term {
    use Op::*;
    let (op, mut operands) = (terms.op(axiom), terms.operands(axiom).to_vec());
    let is_inverse =
        |at: usize| operands.get(at).is_some_and(|&it| terms.op(it) == ObjectInverseOf);
    let is_chain = operands.first().is_some_and(|&it| terms.op(it) == ObjectPropertyChain);
    if !is_inverse(usize::from(is_chain)) {
        return axiom;
    }
    let op = match op {
        ObjectPropertyDomain => ObjectPropertyRange,
        ObjectPropertyRange => ObjectPropertyDomain,
        FunctionalObjectProperty => InverseFunctionalObjectProperty,
        InverseFunctionalObjectProperty => FunctionalObjectProperty,
        ObjectPropertyAssertion | NegativeObjectPropertyAssertion => {
            operands.swap(1, 2);
            op
        }
        _ => op,
    };
    let operands: Vec<Term> = operands.into_iter().map(|it| inverted(terms, it)).collect();
    terms.compound(op, &operands)
}

/// What is no property expression stays.
fn inverted(terms: &mut Terms, term: Term) -> Term {
    match terms.op(term) {
        Op::ObjectProperty => terms.compound(Op::ObjectInverseOf, &[term]),
        Op::ObjectInverseOf => terms.operands(term)[0],
        Op::ObjectPropertyChain => {
            let links = terms.operands(term).to_vec();
            let links: Vec<Term> = links.into_iter().rev().map(|it| inverted(terms, it)).collect();
            terms.compound(Op::ObjectPropertyChain, &links)
        }
        _ => term,
    }
}
