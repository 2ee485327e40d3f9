//! What one document is to lose, and what it is to state instead.

use super::cuts::stretches;
use crate::collections::{HashSet, IndexMap};
use crate::laconic::Weakening;
use crate::ontology::{FileId, Ontology, Op, Term, Terms};
use crate::read::Syntax;
use crate::read::again::Reading;

pub(super) struct Remains {
    /// Those of the document as it was read again, and the new ones.
    pub terms: Terms,
    /// For each axiom that goes, what is kept of it, in statements that the syntax has.
    pub of: IndexMap<Term, Vec<Term>>,
}

impl Remains {
    /// `None` if the axioms are no longer where the ontology has them.
    pub fn new(
        ontology: &Ontology,
        file: FileId,
        reading: &Reading,
        change: &Weakening,
    ) -> Option<Self> {
        let content = &reading.content;
        let mut it = Self { terms: content.terms.clone(), of: IndexMap::default() };
        let mut unwanted = HashSet::default();
        for &axiom in &change.removed {
            if ontology.places(axiom).iter().all(|place| place.file != file) {
                continue;
            }
            unwanted.insert(ontology.term(axiom));
            let twin = content.terms.find_twin(&ontology.terms, ontology.term(axiom))?;
            content.find_axiom(twin)?;
            let mut kept = Vec::new();
            for part in change.kept.iter().filter(|part| part.of == axiom) {
                let part = it.terms.import(&change.terms, part.term);
                kept.extend(statements(&mut it.terms, part, reading.syntax));
            }
            it.of.insert(twin, kept);
        }
        let recorded = stretches(ontology.extents(file), |extent| unwanted.contains(&extent.axiom));
        let found =
            stretches(content.extents(FileId::ROOT), |extent| it.of.contains_key(&extent.axiom));
        (found == recorded).then_some(it)
    }

    pub fn name_a_blank_node(&self) -> bool {
        self.of.values().flatten().any(|&axiom| is_anonymous(&self.terms, axiom))
    }

    pub fn are_all_that_differs(&self, before: &Ontology, after: &Ontology) -> bool {
        let untouched =
            before.axioms().map(|it| before.term(it)).filter(|it| !self.of.contains_key(it));
        let expected: HashSet<Term> =
            untouched.chain(self.of.values().flatten().copied()).collect();
        let twins = self.terms.twins_of(&after.terms);
        // Blank nodes are numbered anew in each reading, so their axioms can only be counted.
        let is_expected = |axiom: Term| {
            twins[axiom.index()].is_some_and(|it| expected.contains(&it))
                || is_anonymous(&after.terms, axiom)
        };
        after.axioms().len() == expected.len()
            && after.axioms().all(|it| is_expected(after.term(it)))
    }
}

pub(super) fn is_anonymous(terms: &Terms, term: Term) -> bool {
    terms.op(term) == Op::AnonymousIndividual
        || terms.operands(term).iter().any(|&it| is_anonymous(terms, it))
}

/// Statements of a syntax that together say an axiom.
pub(super) fn statements(terms: &mut Terms, axiom: Term, syntax: Syntax) -> Vec<Term> {
    use Op::*;
    let (op, operands) = (terms.op(axiom), terms.in_reading_order(axiom));
    match (syntax, op, &operands[..]) {
        (
            Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples | Syntax::Krss,
            EquivalentClasses
            | EquivalentObjectProperties
            | EquivalentDataProperties
            | SameIndividual,
            [_, _, _, ..],
        ) => operands.windows(2).map(|pair| terms.compound(op, pair)).collect(),
        (Syntax::Obo, SubClassOf, &[sub, sup])
            if terms.op(sub) == Class && terms.op(sup) == ObjectIntersectionOf =>
        {
            let conjuncts = terms.in_reading_order(sup);
            conjuncts.into_iter().map(|it| terms.compound(SubClassOf, &[sub, it])).collect()
        }
        _ => vec![axiom],
    }
}
