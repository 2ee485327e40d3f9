//! The methods that ask, read or write. Each is a function elsewhere.

use std::path::Path;

use horned_owl::model::{self, ForIRI};

use crate::budget::{Budget, Halt, Stop};
use crate::explain::Steps;
use crate::laconic::{self, Laconic, Part, Weakening};
use crate::ontology::{
    AxiomId, NameError, Ontology, Query, Term, Terms, UnsupportedQuery, names, query,
};
use crate::read::axiom::{self, Askable};
use crate::read::{Loader, ReadError, Syntax, horned};
use crate::write::functional::functional;
use crate::write::manchester::{pieces, plain};
use crate::write::{ExtractError, RemovalError, extract, patch, removal};
use crate::{Coverage, Reasoner, el};

impl Ontology {
    /// Loads a file in any syntax, with its imports. [`Loader`] has the options.
    pub fn load(path: impl AsRef<Path>) -> Result<Ontology, ReadError> {
        Loader::default().load(path)
    }

    /// Builds an ontology from horned-owl's model. Sources call it `name`.
    ///
    /// Imports are not followed: each is [skipped](Ontology::skipped), so merge them first.
    pub fn from_horned<A: ForIRI>(
        name: &str,
        ontology: &impl model::Ontology<A>,
    ) -> Result<Ontology, ReadError> {
        horned::from_horned(name, ontology)
    }

    /// Asks whether one class is under another. Each is an IRI, a CURIE, a local name or a label.
    pub fn subsumption(&self, sub: &str, sup: &str) -> Result<Query, NameError> {
        query::subsumption(self, sub, sup)
    }

    /// Asks whether an axiom of another ontology holds in this one. Its names need not be known here.
    pub fn adopt(&mut self, other: &Ontology, axiom: AxiomId) -> Result<Query, UnsupportedQuery> {
        query::adopt(self, other, axiom)
    }

    /// The IRIs of the two sides of a subsumption between named classes.
    pub fn classes_of(&self, query: Query) -> Option<(&str, &str)> {
        query::classes_of(self, query)
    }

    pub(crate) fn query_terms(&self) -> query::QueryTerms<'_> {
        query::terms(self)
    }

    /// Parses an axiom, to ask whether it follows.
    ///
    /// The text is in Manchester syntax, such as `heart SubClassOf 'part of' some body`, or in
    /// functional syntax. Each name is a label, a CURIE, a local name or an IRI of this ontology.
    /// A construct that the EL calculus does not support is an error.
    pub fn parse_el_axiom(&self, text: &str) -> Result<Query, ReadError> {
        axiom::parse_query(self, text, Askable::El)
    }

    /// As [`Ontology::parse_el_axiom`], but takes every axiom of OWL 2.
    pub fn parse_any_axiom(&self, text: &str) -> Result<Query, ReadError> {
        axiom::parse_query(self, text, Askable::Any)
    }

    /// Finds one of the ontology's own axioms, written as for [`Ontology::parse_el_axiom`].
    pub fn find_stated(&self, text: &str) -> Result<AxiomId, ReadError> {
        axiom::find_stated(self, text)
    }

    /// A sentence on each secondary or obsolete identifier in a name or an axiom that a person typed.
    ///
    /// It says which term the identifier is read as, or which ones to consider.
    pub fn outdated_names(&self, text: &str) -> Vec<String> {
        names::outdated(self, text)
    }

    /// Indexes the names for printing, which the first report would otherwise wait for.
    ///
    /// For an ontology the size of SNOMED CT, that is worth a thread beside [`Reasoner::new`](crate::Reasoner::new).
    pub fn prepare_names(&self) {
        names::prepare(self);
    }

    /// Finds what the reasoner leaves out.
    pub fn coverage(&self) -> Coverage {
        el::coverage(self)
    }

    /// An axiom in functional syntax, with full IRIs and without annotations.
    pub fn functional(&self, axiom: AxiomId) -> String {
        functional(&self.terms, self.term(axiom))
    }

    /// An axiom in Manchester syntax, with labels. [`Ontology::find_stated`] reads it back.
    pub fn manchester(&self, axiom: AxiomId) -> String {
        plain(&pieces(self, &self.terms, self.term(axiom)))
    }

    /// A query in Manchester syntax, with labels.
    pub fn query_text(&self, query: Query) -> String {
        let (terms, axiom) = self.spelled(query);
        plain(&pieces(self, &terms, axiom))
    }

    /// A query as an axiom, in a store of its own.
    pub(crate) fn spelled(&self, query: Query) -> (Terms, Term) {
        let mut terms = Terms::default();
        let axiom = query.axiom(&query::terms(self), &mut terms);
        (terms, axiom)
    }

    /// A unified diff that removes every statement of these axioms, from every file.
    ///
    /// Its paths start in the current directory if that holds all the files; otherwise its first
    /// line says where to apply it. The files must be plain UTF-8.
    pub fn patch_without(&self, axioms: &[AxiomId]) -> Result<String, RemovalError> {
        patch::patch(self, &Weakening::removing(axioms))
    }

    /// As [`Ontology::patch_without`], but states what is kept of each axiom, with its annotations.
    pub fn patch_weakened(&self, weakening: &Weakening) -> Result<String, RemovalError> {
        patch::patch(self, weakening)
    }

    /// The first document without these axioms, in its own syntax, as plain UTF-8.
    ///
    /// All else stays as it is written. Only RDF from which the triples cannot be cut is laid out anew.
    pub fn document_without(&self, axioms: &[AxiomId]) -> Result<Vec<u8>, RemovalError> {
        removal::document(self, &Weakening::removing(axioms))
    }

    /// As [`Ontology::document_without`], but states what is kept of each axiom, with its annotations.
    pub fn document_weakened(&self, weakening: &Weakening) -> Result<Vec<u8>, RemovalError> {
        removal::document(self, weakening)
    }

    /// Some axioms as an ontology of their own, with a declaration and a label for each name in them
    /// and in the queries that they explain. [`extract_syntax`](crate::extract_syntax) picks a syntax.
    pub fn extract(
        &self,
        axioms: &[AxiomId],
        queries: &[Query],
        syntax: Syntax,
    ) -> Result<Vec<u8>, ExtractError> {
        extract::extract(self, axioms, queries, syntax)
    }
}

impl Reasoner<'_> {
    /// Cuts from the axioms of a MinA all that the query does not need. `trusted` is as it was when the
    /// MinA was found. `None` means that the axioms do not entail the query.
    pub fn laconic(
        &self,
        query: Query,
        mina: &[AxiomId],
        trusted: &[AxiomId],
        budget: &Budget,
    ) -> Result<Option<Laconic>, Stop> {
        laconic::laconic(self.theory(), query, mina, trusted, &mut budget.start())
            .map_err(Halt::stop)
    }

    /// Some `trusted` axioms with which a MinA, which leaves those out, entails its query.
    pub fn trusted_support(
        &self,
        query: Query,
        mina: &[AxiomId],
        trusted: &[AxiomId],
        budget: &Budget,
    ) -> Result<Vec<AxiomId>, Stop> {
        laconic::trusted_support(self.theory(), query, mina, trusted, &mut budget.start())
            .map_err(Halt::stop)
    }
}

impl Laconic {
    /// The part at a position, in Manchester syntax with the ontology's labels.
    pub fn manchester(&self, part: usize, ontology: &Ontology) -> String {
        plain(&pieces(ontology, &self.terms, self.parts[part].term))
    }

    /// The part at a position, in functional syntax.
    pub fn functional(&self, part: usize) -> String {
        functional(&self.terms, self.parts[part].term)
    }
}

impl Weakening {
    /// One of its parts, in Manchester syntax with the ontology's labels.
    pub fn manchester(&self, part: &Part, ontology: &Ontology) -> String {
        plain(&pieces(ontology, &self.terms, part.term))
    }

    /// One of its parts, in functional syntax.
    pub fn functional(&self, part: &Part) -> String {
        functional(&self.terms, part.term)
    }
}

impl Steps {
    /// The fact of the step at a position, in Manchester syntax with the ontology's labels.
    pub fn manchester(&self, step: usize, ontology: &Ontology) -> String {
        plain(&pieces(ontology, &self.terms, self.as_slice()[step].fact))
    }

    /// The fact of the step at a position, in functional syntax.
    pub fn functional(&self, step: usize) -> String {
        functional(&self.terms, self.as_slice()[step].fact)
    }
}
