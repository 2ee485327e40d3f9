//! The told hierarchy, and which classes use which properties.

use std::cell::Cell;

use crate::collections::{IndexSet, Lists};
use crate::ontology::locality::signature;
use crate::ontology::{AxiomId, Ontology, Op, Term};
use crate::reason::told;

/// The subsumptions of more classes than these are estimated from so many, evenly spread. By then the
/// loss is too large for its exact size to matter.
const SAMPLE: usize = 64;
/// The sample is smaller where it would have more ancestors than these in all. Each axiom of a long
/// chain or cycle is weighed, and each walks all of it.
const SAMPLED_ANCESTORS: usize = 512;
/// All estimates together may visit so many names, which takes a few tenths of a second. After that
/// each visits only a few, so that weighing a long chain stays linear.
const ALLOWANCE: usize = 10_000_000;
const VISITS_AFTER_ALLOWANCE: usize = 8;

pub(super) struct Usage<'o> {
    ontology: &'o Ontology,
    /// By class, each with the axiom that tells it.
    parents: Lists<(Term, AxiomId)>,
    /// A class's children. A property's subproperties, its inverses and the classes that it restricts.
    users: Lists<Term>,
    allowance: Cell<usize>,
}

impl<'o> Usage<'o> {
    pub fn new(ontology: &'o Ontology) -> Self {
        let terms = &ontology.terms;
        let properties = |term: Term| {
            let is_property =
                |it: &Term| matches!(terms.op(*it), Op::ObjectProperty | Op::DataProperty);
            signature(terms, term).into_iter().filter(is_property)
        };
        let (mut parents, mut users) = (Vec::new(), Vec::new());
        for axiom in ontology.axioms() {
            for (class, above) in told(ontology, axiom) {
                if terms.op(above) != Op::Class {
                    users.extend(properties(above).map(|it| (it.index(), class)));
                } else if above > Term::NOTHING {
                    parents.push((class.index(), (above, axiom)));
                    users.push((above.index(), class));
                }
            }
            let term = ontology.term(axiom);
            let (subs, sups) = match (terms.op(term), terms.operands(term)) {
                (Op::SubObjectPropertyOf | Op::SubDataPropertyOf, &[sub, sup]) => (sub, sup),
                (Op::InverseObjectProperties | Op::EquivalentObjectProperties, _) => (term, term),
                _ => continue,
            };
            for sup in properties(sups) {
                users.extend(properties(subs).map(|sub| (sup.index(), sub)));
            }
        }
        Self {
            ontology,
            parents: Lists::grouped(terms.len(), parents.iter().copied()),
            users: Lists::grouped(terms.len(), users.iter().copied()),
            allowance: Cell::new(ALLOWANCE),
        }
    }

    /// The classes that are, are under, or are restricted by one of some names.
    pub fn classes_with(&self, names: &[Term]) -> Vec<Term> {
        self.classes_among(closure(names, usize::MAX, |name| {
            self.users[name.index()].iter().copied()
        }))
    }

    /// As [`Usage::classes_with`], but only the nearest once the allowance is spent.
    pub fn estimated_classes_with(&self, names: &[Term]) -> Vec<Term> {
        self.classes_among(
            self.estimated_closure(names, |name| self.users[name.index()].iter().copied()),
        )
    }

    fn estimated_closure<I: Iterator<Item = Term>>(
        &self,
        start: &[Term],
        next: impl Fn(Term) -> I,
    ) -> IndexSet<Term> {
        let reached = closure(start, self.allowance.get().max(VISITS_AFTER_ALLOWANCE), next);
        self.allowance.set(self.allowance.get().saturating_sub(reached.len()));
        reached
    }

    fn classes_among(&self, reached: IndexSet<Term>) -> Vec<Term> {
        reached.into_iter().filter(|&it| self.ontology.terms.op(it) == Op::Class).collect()
    }

    /// How many of the told subsumptions of some classes need an axiom.
    pub fn subsumptions_through(&self, axiom: AxiomId, classes: &[Term]) -> usize {
        let ancestors = |class: Term, without: Option<AxiomId>| {
            let parents = |it: Term| self.parents[it.index()].iter();
            self.estimated_closure(&[class], |it| {
                parents(it).filter(|it| Some(it.1) != without).map(|it| it.0)
            })
            .len()
        };
        let size = (SAMPLED_ANCESTORS / ancestors(classes[0], None)).clamp(1, SAMPLE);
        let sample = classes.iter().step_by(classes.len().div_ceil(size));
        let lost: usize = sample
            .clone()
            .map(|&it| ancestors(it, None).saturating_sub(ancestors(it, Some(axiom))))
            .sum();
        lost * classes.len() / sample.len()
    }
}

/// What `start` leads to, as far as so many visits go.
fn closure<I: Iterator<Item = Term>>(
    start: &[Term],
    visits: usize,
    next: impl Fn(Term) -> I,
) -> IndexSet<Term> {
    let (mut reached, mut done): (IndexSet<Term>, _) = (start.iter().copied().collect(), 0);
    while let Some(&name) = reached.get_index(done).filter(|_| done < visits) {
        reached.extend(next(name));
        done += 1;
    }
    reached
}
