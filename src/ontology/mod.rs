//! Interned axioms, names, labels and the places where they are stated.

mod batch;
mod builder;
mod extent;
mod labels;
pub(crate) mod locality;
pub(crate) mod names;
mod op;
mod printable;
pub(crate) mod profile;
pub(crate) mod query;
mod skipped;
mod symbols;
mod table;
mod terms;
pub(crate) mod values;
pub(crate) mod vocabulary;

pub(crate) use batch::{Batch, Interner};
pub(crate) use builder::Builder;
pub(crate) use extent::{Extent, Role};
pub(crate) use labels::LabelRank;
pub use names::NameError;
pub(crate) use names::identifier;
pub(crate) use op::Op;
pub(crate) use printable::{is_unprintable, printable};
pub use profile::UnsupportedQuery;
pub(crate) use profile::unsupported;
pub use query::Query;
pub(crate) use query::Question;
pub use skipped::{Skipped, SkippedKind};
pub(crate) use symbols::{Symbol, Symbols};
pub(crate) use table::{Hashes, IdTable};
pub(crate) use terms::{Term, Terms};

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use crate::collections::{IndexMap, Lists, id_type};

id_type! {
    /// A logical axiom of an [`Ontology`], numbered in the order of first appearance.
    pub struct AxiomId
}

id_type! {
    /// One of the documents that an ontology was read from.
    pub(crate) struct FileId
}

const NO_AXIOM: AxiomId = AxiomId(u32::MAX);

impl FileId {
    pub const ROOT: FileId = FileId(0);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub file: FileId,
    /// 0 where the syntax gives none.
    pub line: u32,
}

/// Where an axiom is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source<'a> {
    /// The path of the document, as it was given or as the catalog has it.
    pub file: &'a str,
    /// The line on which the statement starts, counted from 1, where the syntax gives one.
    pub line: Option<u32>,
}

/// The logical axioms of a document and its imports, with their labels and sources.
///
/// Statements that differ only in annotations or in the order of operands are one axiom.
#[derive(Debug)]
pub struct Ontology {
    pub(crate) terms: Terms,
    /// How many of the first terms are those of the documents that are no imports.
    own_terms: usize,
    /// How many of the first files are no imports.
    pub(crate) own_files: usize,
    axioms: Vec<Term>,
    /// For each term, the axiom that it is, or [`NO_AXIOM`].
    axiom_of: Vec<AxiomId>,
    places: Lists<Place>,
    files: Vec<String>,
    /// For each file.
    extents: Vec<Vec<Extent>>,
    labels: labels::Labels,
    synonyms: labels::Labels,
    /// Sorted.
    successors: Vec<names::Successor>,
    /// Sorted.
    obsolete: Vec<Symbol>,
    prefixes: IndexMap<String, String>,
    warnings: Vec<String>,
    skipped: Vec<Skipped>,
    /// Axioms that were parsed as queries. A reasoner must know their expressions beforehand.
    questions: query::Questions,
    names: names::Indexes,
    /// See [`profile::doubtful_terms`].
    doubtful: OnceLock<FixedBitSet>,
    pub(crate) root: Root,
}

/// What it takes to read the first document again.
#[derive(Debug, Default)]
pub(crate) struct Root {
    /// The name of its syntax, if it was read from a text.
    pub syntax: Option<&'static str>,
    /// Its bytes, if they were not in a file that can be opened again.
    pub bytes: Option<std::sync::Arc<[u8]>>,
    /// For each file, why no axiom can be removed from it, as the rest of a sentence.
    pub sealed: Vec<Option<&'static str>>,
}

impl Ontology {
    /// Every logical axiom, including those that the reasoner ignores.
    pub fn axioms(&self) -> impl ExactSizeIterator<Item = AxiomId> + Clone + use<> {
        (0..self.axioms.len()).map(AxiomId::at)
    }

    /// Every statement of an axiom.
    pub fn sources(&self, axiom: AxiomId) -> impl Iterator<Item = Source<'_>> {
        self.places(axiom).iter().map(|place| Source {
            file: &self.files[place.file.index()],
            line: (place.line > 0).then_some(place.line),
        })
    }

    /// The axioms that are stated in an import.
    pub fn imported_axioms(&self) -> Vec<AxiomId> {
        self.axioms()
            .filter(|&axiom| {
                self.places(axiom).iter().any(|place| place.file.index() >= self.own_files)
            })
            .collect()
    }

    /// The axioms that are stated in one of [`Ontology::files`], by its position there.
    pub fn axioms_in(&self, file: usize) -> Vec<AxiomId> {
        self.axioms()
            .filter(|&axiom| self.places(axiom).iter().any(|place| place.file.index() == file))
            .collect()
    }

    /// Those of another ontology's `axioms` that this one has too, by their numbers here and in order.
    pub fn counterparts(
        &self,
        other: &Ontology,
        axioms: impl IntoIterator<Item = AxiomId>,
    ) -> Vec<AxiomId> {
        let twins = self.terms.twins_of(&other.terms);
        let twin = |axiom| self.find_axiom(twins[other.term(axiom).index()]?);
        let mut shared: Vec<AxiomId> = axioms.into_iter().filter_map(twin).collect();
        shared.sort_unstable();
        shared
    }

    /// The documents that were read: those that were named, then their imports.
    pub fn files(&self) -> &[String] {
        &self.files
    }

    /// What the readers passed over or had to assume.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What the readers passed over that could have been an axiom, file by file.
    pub fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    /// The IRIs of the named classes, without `owl:Thing` and `owl:Nothing`.
    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.named_classes().map(|class| self.terms.text(class))
    }

    /// The best label of an IRI: an English or untagged one before one in another language.
    pub fn label(&self, iri: &str) -> Option<&str> {
        Some(self.labels.best(self.terms.symbols.find(iri)?)?.0)
    }

    /// Whether the IRI is deprecated, replaced or merged into another. It need not name an entity.
    pub(crate) fn is_obsolete(&self, iri: &str) -> bool {
        self.terms.symbols.find(iri).is_some_and(|iri| self.obsolete.binary_search(&iri).is_ok())
    }

    pub(crate) fn warn(&mut self, message: &str) {
        self.warnings.push(printable(message).into_owned());
    }

    /// Puts a mark before the names of some files, also in the warnings that are not to be `kept`.
    pub(crate) fn mark_files(
        &mut self,
        mark: &str,
        is_marked: impl Fn(&str) -> bool,
        kept: &[String],
    ) {
        for warning in self.warnings.iter_mut().filter(|warning| !kept.contains(warning)) {
            if self.files.iter().any(|file| is_marked(file) && warning.starts_with(file)) {
                warning.insert_str(0, &printable(mark));
            }
        }
        let names = self.files.iter_mut().chain(self.skipped.iter_mut().map(|it| &mut it.file));
        names.filter(|name| is_marked(name)).for_each(|name| name.insert_str(0, mark));
    }

    pub(crate) fn label_of(&self, entity: Term) -> Option<&str> {
        Some(self.labels.best(self.terms.symbol(entity))?.0)
    }

    /// Finds the one entity of these kinds that a person means by `name`.
    pub(crate) fn resolve(&self, name: &str, kinds: &[Op]) -> Result<Term, NameError> {
        names::resolve(self, name, kinds)
    }

    /// An entity's label with its identifier.
    pub(crate) fn describe(&self, iri: &str) -> String {
        names::describe(self, iri)
    }

    pub(crate) fn all_prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        let declared = self.prefixes.iter().map(|(name, iri)| (name.as_str(), iri.as_str()));
        declared.chain(vocabulary::STANDARD_PREFIXES)
    }

    /// Whether an entity is the top or the bottom class or property.
    pub(crate) fn is_built_in(&self, entity: Term) -> bool {
        use vocabulary::{OWL_BOTTOM_PROPERTY, OWL_TOP_PROPERTY};
        entity <= Term::NOTHING
            || matches!(self.terms.text(entity), OWL_TOP_PROPERTY | OWL_BOTTOM_PROPERTY)
    }

    /// Whether a named document, and not just an import, declares or uses an entity.
    pub(crate) fn is_own(&self, entity: Term) -> bool {
        entity.index() < self.own_terms
    }

    /// Whether all of one of its own terms is in OWL 2 EL as the calculus knows it, in any polarity.
    pub(crate) fn is_plain(&self, term: Term) -> bool {
        !self.doubtful.get_or_init(|| profile::doubtful_terms(&self.terms))[term.index()]
    }

    /// As [`unsupported`], for one of its own terms.
    pub(crate) fn unsupported(&self, term: Term) -> Option<Op> {
        if self.is_plain(term) { None } else { unsupported(&self.terms, term) }
    }

    pub(crate) fn named_classes(&self) -> impl Iterator<Item = Term> {
        self.entities(Op::Class).filter(|&class| class > Term::NOTHING)
    }

    pub(crate) fn entities(&self, kind: Op) -> impl Iterator<Item = Term> {
        self.terms.iter().filter(move |&term| self.terms.op(term) == kind)
    }

    pub(crate) fn term(&self, axiom: AxiomId) -> Term {
        self.axioms[axiom.index()]
    }

    pub(crate) fn find_axiom(&self, term: Term) -> Option<AxiomId> {
        self.axiom_of.get(term.index()).copied().filter(|&axiom| axiom != NO_AXIOM)
    }

    pub(crate) fn extents(&self, file: FileId) -> &[Extent] {
        &self.extents[file.index()]
    }

    pub(crate) fn places(&self, axiom: AxiomId) -> &[Place] {
        &self.places[axiom.index()]
    }
}
