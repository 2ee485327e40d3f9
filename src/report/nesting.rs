//! Nests the axioms of a proof as Protégé does: each under the one that brings in its subject.

use super::folding::Folded;
use super::outline::Block;
use crate::collections::HashMap;
use crate::ontology::{Ontology, Op, Term, Terms};

/// Deeper items have no room left in a comment on a phone, and so stay at this level.
const DEEPEST: usize = 8;

/// The items come in the order of a proof, and siblings keep it.
pub(super) fn nested(ontology: &Ontology, items: &[Folded], blocks: Vec<Block>) -> Vec<Block> {
    let mut brought_in_by: HashMap<Term, usize> = HashMap::default();
    let mut places: Vec<(Option<usize>, usize)> = Vec::new();
    for (position, item) in items.iter().enumerate() {
        let (subjects, mut others) = match *item {
            Folded::Run { sub, sup, .. } => (vec![sub], vec![sup]),
            Folded::Axiom(axiom) => {
                let (terms, axiom) = (&ontology.terms, ontology.term(axiom));
                (subjects(terms, axiom), entities(terms, axiom))
            }
        };
        let link = subjects.iter().filter_map(|it| Some((*brought_in_by.get(it)?, it))).max();
        let subject = link.map(|(_, subject)| subject).or(subjects.first());
        others.retain(|it| Some(it) != subject);
        places.push(match link {
            Some((parent, _)) if places[parent].1 == DEEPEST => places[parent],
            Some((parent, _)) => (Some(parent), places[parent].1 + 1),
            None => (None, 1),
        });
        brought_in_by.extend(others.into_iter().map(|entity| (entity, position)));
    }
    // From the end, since each parent stands before its children.
    let (mut children, mut roots) = (vec![Vec::new(); blocks.len()], Vec::new());
    for (position, block) in blocks.into_iter().enumerate().rev() {
        let block = block.with(std::mem::take(&mut children[position]).into_iter().rev());
        places[position].0.map_or(&mut roots, |parent| &mut children[parent]).push(block);
    }
    roots.reverse();
    roots
}

/// The entities in whose frames an editor finds the axiom.
fn subjects(terms: &Terms, axiom: Term) -> Vec<Term> {
    let mut operands = terms.in_reading_order(axiom);
    match terms.op(axiom) {
        Op::SubClassOf | Op::SubObjectPropertyOf | Op::SubDataPropertyOf => {
            return entities(terms, operands[0]);
        }
        Op::ObjectPropertyDomain | Op::ObjectPropertyRange | Op::DataPropertyDomain => {
            operands.truncate(1);
        }
        Op::ClassAssertion | Op::ObjectPropertyAssertion | Op::DataPropertyAssertion => {
            operands = vec![operands[1]];
        }
        _ => {}
    }
    operands.retain(|&it| terms.op(it).is_entity());
    operands
}

fn entities(terms: &Terms, term: Term) -> Vec<Term> {
    let (mut found, mut open) = (Vec::new(), vec![term]);
    while let Some(term) = open.pop() {
        match terms.op(term) {
            op if op.is_entity() => found.push(term),
            op if op.is_leaf() => {}
            _ => open.extend(terms.operands(term)),
        }
    }
    found
}
