//! Collects what the readers find into an [`Ontology`].

use std::sync::OnceLock;

use super::labels::{LabelRank, Labels};
use super::terms::{Term, Terms};
use super::{FileId, Ontology, Place, Skipped, SkippedKind, printable};
use crate::collections::{IndexMap, IndexSet, Lists};

/// Every entity in `terms` belongs to the signature, so a declaration is just `terms.leaf(..)`.
#[derive(Clone, Debug)]
pub(crate) struct Builder {
    pub terms: Terms,
    /// The number of terms before the first import, once there is one.
    own_terms: Option<usize>,
    files: Vec<String>,
    statements: Vec<(Term, Place)>,
    labels: Labels,
    prefixes: IndexMap<String, String>,
    warnings: Vec<String>,
    skipped: Vec<Skipped>,
}

impl Builder {
    /// Starts on the document that reports will call `file`.
    pub fn new(file: impl Into<String>) -> Self {
        Self {
            terms: Terms::default(),
            own_terms: None,
            files: vec![file.into()],
            statements: Vec::new(),
            labels: Labels::default(),
            prefixes: IndexMap::default(),
            warnings: Vec::new(),
            skipped: Vec::new(),
        }
    }

    /// Records one statement of a logical axiom in the builder's own document. Lines count from 1.
    pub fn add_axiom(&mut self, axiom: Term, line: Option<u32>) {
        debug_assert!(self.terms.op(axiom).is_axiom());
        self.statements.push((axiom, Place { file: FileId::ROOT, line: line.unwrap_or(0) }));
    }

    pub fn add_label(&mut self, iri: &str, label: &str, rank: LabelRank) {
        let iri = self.terms.symbols.intern(iri);
        self.labels.add(iri, label, rank);
    }

    pub fn label(&mut self, entity: Term, label: &str, rank: LabelRank) {
        self.labels.add(self.terms.symbol(entity), label, rank);
    }

    /// `name` has no colon. The first declaration of a name stands.
    pub fn add_prefix(&mut self, name: &str, namespace: &str) {
        self.prefixes.entry(name.to_owned()).or_insert_with(|| namespace.to_owned());
    }

    pub fn warn(&mut self, message: String) {
        self.warnings.push(printable(&message).into_owned());
    }

    /// Records that something in the builder's own document, which may be logical, gave no axiom.
    pub fn skip(&mut self, kind: SkippedKind, line: Option<u32>, description: &str) {
        let (file, description) = (self.files[0].clone(), printable(description).into_owned());
        self.skipped.push(Skipped { kind, file, line, description });
    }

    /// Adds the documents of an import.
    pub fn absorb(&mut self, other: Builder) {
        self.own_terms.get_or_insert(self.terms.len());
        let mut copies: Vec<Term> = Vec::with_capacity(other.terms.len());
        let mut operands = Vec::new();
        for term in other.terms.iter() {
            let op = other.terms.op(term);
            copies.push(if op.is_leaf() {
                self.terms.leaf(op, other.terms.text(term))
            } else {
                operands.clear();
                operands.extend(other.terms.operands(term).iter().map(|it| copies[it.index()]));
                self.terms.compound(op, &operands)
            });
        }
        let first_file = self.files.len();
        self.statements.extend(other.statements.iter().map(|&(axiom, place)| {
            let file = FileId::at(first_file + place.file.index());
            (copies[axiom.index()], Place { file, ..place })
        }));
        for (iri, label, rank) in other.labels.iter() {
            self.add_label(other.terms.symbols.get(iri), label, rank);
        }
        for (name, namespace) in &other.prefixes {
            self.add_prefix(name, namespace);
        }
        self.files.extend(other.files);
        self.warnings.extend(other.warnings);
        self.skipped.extend(other.skipped);
    }

    pub fn finish(self) -> Ontology {
        let mut axioms = IndexSet::with_capacity_and_hasher(self.statements.len(), <_>::default());
        let numbered: Vec<(usize, Place)> = self
            .statements
            .iter()
            .map(|&(axiom, place)| (axioms.insert_full(axiom).0, place))
            .collect();
        Ontology {
            places: Lists::grouped(axioms.len(), numbered.iter().copied()),
            axioms,
            own_terms: self.own_terms.unwrap_or(self.terms.len()),
            terms: self.terms,
            files: self.files,
            labels: self.labels,
            prefixes: self.prefixes,
            warnings: self.warnings,
            skipped: self.skipped,
            questions: <_>::default(),
            names: OnceLock::new(),
            root: <_>::default(),
        }
    }
}
