//! The hierarchy of all named classes.

use super::normal_form::Node;
use super::{LeftOut, Reasoner};
use crate::budget::{Budget, Halt, Stop};
use crate::ontology::{Ontology, Term};

const NO_CLASS: u32 = u32::MAX;

/// Every entailed subsumption between named classes. Classes are numbered in the order of their IRIs.
#[derive(Debug)]
pub struct Classification<'r> {
    reasoner: &'r Reasoner<'r>,
    /// What could change this answer.
    pub left_out: LeftOut,
    pub(crate) classes: Vec<Term>,
    /// For each node, the class that it recognises.
    numbers: Vec<u32>,
}

impl Reasoner<'_> {
    /// Classifies the ontology, in parallel.
    pub fn classify(&self, budget: &Budget) -> Result<Classification<'_>, Stop> {
        self.saturate_all(&mut budget.start()).map_err(Halt::stop)?;
        let mut classes: Vec<Term> = self.ontology.named_classes().collect();
        classes.sort_unstable_by_key(|&class| self.ontology.terms.text(class));
        let mut numbers = vec![NO_CLASS; self.saturation.index.nodes];
        for (number, class) in classes.iter().enumerate() {
            numbers[self.words.recognised[class].index()] = number as u32;
        }
        Ok(Classification { reasoner: self, classes, numbers, left_out: self.left_out() })
    }
}

impl Classification<'_> {
    /// Whether it is proven that OWL 2's Direct Semantics gives the same answer.
    pub fn is_exact(&self) -> bool {
        self.left_out.is_exact()
    }

    /// The ontology that was classified.
    pub fn ontology(&self) -> &Ontology {
        self.reasoner.ontology
    }

    /// The IRIs of the classes, sorted.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.classes.len()).map(|class| self.iri(class))
    }

    /// The IRI of the class with this number.
    pub fn iri(&self, class: usize) -> &str {
        self.ontology().terms.text(self.classes[class])
    }

    /// Whether the ontology has a model.
    pub fn is_consistent(&self) -> bool {
        self.reasoner.is_consistent()
    }

    /// Whether a class can have instances.
    pub fn is_satisfiable(&self, class: usize) -> bool {
        self.is_consistent() && !self.reasoner.saturation.holds(self.root(class), Node::BOTTOM)
    }

    /// The other named classes that a satisfiable class is under or equivalent to, in order.
    pub fn superclasses(&self, class: usize) -> Vec<usize> {
        let context = self.reasoner.saturation.existing(self.root(class));
        let facts = context.read();
        let named =
            facts.nodes.iter().map(|node| self.numbers[node.index()]).filter(|&it| it != NO_CLASS);
        let mut superclasses: Vec<usize> =
            named.map(|it| it as usize).filter(|&it| it != class).collect();
        superclasses.sort_unstable();
        superclasses
    }

    /// Whether a satisfiable class is under another.
    pub fn is_under(&self, sub: usize, sup: usize) -> bool {
        self.reasoner
            .saturation
            .holds(self.root(sub), self.reasoner.words.recognised[&self.classes[sup]])
    }

    fn root(&self, class: usize) -> Node {
        self.reasoner.words.told[&self.classes[class]]
    }
}
