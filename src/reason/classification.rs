//! The hierarchy of all named classes.

use super::{Extent, Inquiry, LeftOut, Theory};
use crate::budget::{Halt, Meter};
use crate::collections::Lists;
use crate::ontology::{Ontology, Term};

/// Every entailed subsumption between named classes. Classes are numbered in the order of their IRIs.
#[derive(Debug)]
pub struct Classification<'r> {
    /// What could change this answer.
    pub left_out: LeftOut,
    ontology: &'r Ontology,
    pub(crate) classes: Vec<Term>,
    /// The numbers of the other classes that each is under, in order.
    superclasses: Lists<u32>,
    is_satisfiable: Vec<bool>,
    is_consistent: bool,
}

pub(crate) fn classify<'r>(
    theory: &'r Theory,
    meter: &mut Meter,
) -> Result<Classification<'r>, Halt> {
    let ontology = &*theory.ontology;
    // In the ontology's own order, in which neighbours share most of their work.
    let as_stated: Vec<Term> = ontology.named_classes().collect();
    let mut subsumers = theory.subsumers(&as_stated, meter)?;
    let is_consistent = theory.is_consistent(meter)?;

    let mut order: Vec<usize> = (0..as_stated.len()).collect();
    order.sort_unstable_by_key(|&position| ontology.terms.text(as_stated[position]));
    let classes: Vec<Term> = order.iter().map(|&position| as_stated[position]).collect();
    let mut numbers = vec![0u32; ontology.terms.len()];
    classes.iter().zip(0..).for_each(|(class, number)| numbers[class.index()] = number);

    let mut superclasses =
        Lists::with_capacity(classes.len(), subsumers.iter().map(Vec::len).sum());
    let (mut is_satisfiable, mut above) = (Vec::with_capacity(classes.len()), Vec::new());
    for position in order {
        let own = std::mem::take(&mut subsumers[position]);
        meter.spend(own.len())?;
        is_satisfiable.push(is_consistent && !own.contains(&Term::NOTHING));
        let others = own.into_iter().filter(|&it| it > Term::NOTHING && it != as_stated[position]);
        above.extend(others.map(|it| numbers[it.index()]));
        above.sort_unstable();
        superclasses.push(above.drain(..));
    }
    // More axioms cannot undo an inconsistency.
    let left_out = if is_consistent {
        theory.left_out(Inquiry::Hierarchy, Extent::Whole, meter)?
    } else {
        LeftOut::nothing()
    };
    Ok(Classification { left_out, ontology, classes, superclasses, is_satisfiable, is_consistent })
}

impl Classification<'_> {
    /// Whether it is proven that OWL 2's Direct Semantics gives the same answer.
    pub fn is_exact(&self) -> bool {
        self.left_out.is_exact()
    }

    /// The ontology that was classified.
    pub fn ontology(&self) -> &Ontology {
        self.ontology
    }

    /// The IRIs of the classes, sorted.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.classes.len()).map(|class| self.iri(class))
    }

    /// The IRI of the class with this number.
    pub fn iri(&self, class: usize) -> &str {
        self.ontology.terms.text(self.classes[class])
    }

    /// Whether the ontology has a model.
    pub fn is_consistent(&self) -> bool {
        self.is_consistent
    }

    /// Whether a class can have instances.
    pub fn is_satisfiable(&self, class: usize) -> bool {
        self.is_satisfiable[class]
    }

    /// The other named classes that a satisfiable class is under or equivalent to, in order.
    pub fn superclasses(&self, class: usize) -> Vec<usize> {
        self.superclasses[class].iter().map(|&it| it as usize).collect()
    }

    /// Whether a satisfiable class is under another.
    pub fn is_under(&self, sub: usize, sup: usize) -> bool {
        sub == sup || self.superclasses[sub].binary_search(&(sup as u32)).is_ok()
    }
}
