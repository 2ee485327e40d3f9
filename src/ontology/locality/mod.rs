//! Syntactic locality modules for all of OWL 2 (Cuenca Grau, Horrocks, Kazakov and Sattler, JAIR 2008).
//!
//! An axiom is local for a signature if it becomes a tautology once every other name is read as empty
//! (⊥) or as full (⊤). The module is the least set of axioms outside which all are local for the
//! signature and the module's own names. It has every MinA of every axiom over the signature, and
//! every MinA of an inconsistency. The ⊥-module of a class has those of all its subsumers.

mod closure;
mod polarity;
mod tautology;

pub(crate) use closure::{Closure, Statement, Watches};
pub(crate) use polarity::{Polarity, each_name};
pub(crate) use tautology::{Outside, Reading};

use super::{AxiomId, Ontology, Term, Terms};

/// An index of an ontology, with which a module takes time in proportion to its own size.
#[derive(Debug)]
pub(crate) struct Modules {
    /// Statement n is axiom n.
    statements: Vec<Statement>,
    watches: Watches,
}

impl Modules {
    pub fn new(ontology: &Ontology) -> Self {
        let statements: Vec<Statement> =
            ontology.axioms().map(|axiom| Statement::Axiom(ontology.term(axiom))).collect();
        Self { watches: Watches::new(&ontology.terms, &statements), statements }
    }

    /// The ⊥-module of a signature among the allowed axioms, in order.
    pub fn bottom(
        &self,
        ontology: &Ontology,
        signature: &[Term],
        is_allowed: &dyn Fn(AxiomId) -> bool,
    ) -> Vec<AxiomId> {
        let mut closure = Closure::new(&ontology.terms, &self.statements, Outside::Empty);
        closure.grow_watched(&self.watches, signature, |it| is_allowed(AxiomId::at(it)), |_| true);
        closure.into_members().into_iter().map(AxiomId::at).collect()
    }

    /// The ⊥⊤*-module: the ⊤- and ⊥-modules of the ⊥-module in turn, until neither is smaller.
    pub fn star(
        &self,
        ontology: &Ontology,
        signature: &[Term],
        is_allowed: &dyn Fn(AxiomId) -> bool,
    ) -> Vec<AxiomId> {
        let bottom = self.bottom(ontology, signature, is_allowed);
        let mut module: Vec<usize> = bottom.iter().map(|axiom| axiom.index()).collect();
        for outside in [Outside::Full, Outside::Empty].into_iter().cycle() {
            let mut closure = Closure::new(&ontology.terms, &self.statements, outside);
            closure.grow_among(&module, signature);
            let smaller = closure.into_members();
            if smaller.len() == module.len() {
                break;
            }
            module = smaller;
        }
        module.into_iter().map(AxiomId::at).collect()
    }
}

/// The classes, properties, datatypes and individuals in a term, with repeats.
pub(crate) fn signature(terms: &Terms, term: Term) -> Vec<Term> {
    let mut names = Vec::new();
    each_name(terms, term, Polarity::Both, &mut |name, _| names.push(name));
    names
}

#[cfg(test)]
mod tests;
