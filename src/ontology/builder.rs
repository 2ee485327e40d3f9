//! Collects what the readers find into an [`Ontology`].

use super::labels::{LabelRank, Labels};
use super::names::{Succession, Successor};
use super::symbols::Symbol;
use super::terms::{Term, Terms};
use super::{AxiomId, Extent, FileId, NO_AXIOM, Ontology, Place, Skipped, SkippedKind, printable};
use crate::collections::{IndexMap, Lists};

/// Every entity in `terms` belongs to the signature, so a declaration is just `terms.leaf(..)`.
#[derive(Clone, Debug)]
pub(crate) struct Builder {
    pub terms: Terms,
    /// The number of terms before the first import, once there is one.
    own_terms: Option<usize>,
    /// Likewise of files.
    own_files: Option<usize>,
    files: Vec<String>,
    statements: Vec<(Term, Place)>,
    /// Those of the builder's own document.
    pub extents: Vec<Extent>,
    imported_extents: Vec<Vec<Extent>>,
    labels: Labels,
    synonyms: Labels,
    successors: Vec<Successor>,
    deprecated: Vec<Symbol>,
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
            own_files: None,
            files: vec![file.into()],
            statements: Vec::new(),
            extents: Vec::new(),
            imported_extents: Vec::new(),
            labels: Labels::default(),
            synonyms: Labels::default(),
            successors: Vec::new(),
            deprecated: Vec::new(),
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
        self.label_symbol(iri, label, rank);
    }

    pub fn label(&mut self, entity: Term, label: &str, rank: LabelRank) {
        self.label_symbol(self.terms.symbol(entity), label, rank);
    }

    pub fn label_symbol(&mut self, iri: Symbol, label: &str, rank: LabelRank) {
        let labels = if rank == LabelRank::Synonym { &mut self.synonyms } else { &mut self.labels };
        labels.add(iri, label, rank);
    }

    /// Records that the IRI `new` takes the place of `old`.
    pub fn add_successor(&mut self, old: &str, new: &str, kind: Succession) {
        let [old, new] = [old, new].map(|iri| self.terms.symbols.intern(iri));
        self.successors.push(Successor { old, new, kind });
    }

    pub fn deprecate(&mut self, iri: &str) {
        self.deprecated.push(self.terms.symbols.intern(iri));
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
        self.own_files.get_or_insert(self.files.len());
        self.join(other);
    }

    /// Adds a further document of the ontology itself. These come before the imports.
    pub fn join(&mut self, other: Builder) {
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
        for mut extents in [other.extents].into_iter().chain(other.imported_extents) {
            extents.iter_mut().for_each(|extent| extent.axiom = copies[extent.axiom.index()]);
            self.imported_extents.push(extents);
        }
        let symbols = &other.terms.symbols;
        for (iri, label, rank) in other.labels.iter().chain(other.synonyms.iter()) {
            self.add_label(symbols.get(iri), label, rank);
        }
        for Successor { old, new, kind } in other.successors {
            self.add_successor(symbols.get(old), symbols.get(new), kind);
        }
        other.deprecated.iter().for_each(|&iri| self.deprecate(symbols.get(iri)));
        for (name, namespace) in &other.prefixes {
            self.add_prefix(name, namespace);
        }
        self.files.extend(other.files);
        self.warnings.extend(other.warnings);
        self.skipped.extend(other.skipped);
    }

    pub fn finish(mut self) -> Ontology {
        self.successors.sort_unstable();
        let superseded = self.successors.iter().filter(|it| it.kind != Succession::Suggested);
        self.deprecated.extend(superseded.map(|it| it.old));
        self.deprecated.sort_unstable();
        let mut axioms = Vec::with_capacity(self.statements.len());
        let mut axiom_of = vec![NO_AXIOM; self.terms.len()];
        for &(axiom, _) in &self.statements {
            if axiom_of[axiom.index()] == NO_AXIOM {
                axiom_of[axiom.index()] = AxiomId::at(axioms.len());
                axioms.push(axiom);
            }
        }
        let numbered = self.statements.iter().map(|it| (axiom_of[it.0.index()].index(), it.1));
        Ontology {
            places: Lists::grouped(axioms.len(), numbered),
            axioms,
            axiom_of,
            own_terms: self.own_terms.unwrap_or(self.terms.len()),
            own_files: self.own_files.unwrap_or(self.files.len()),
            terms: self.terms,
            files: self.files,
            extents: [self.extents].into_iter().chain(self.imported_extents).collect(),
            labels: self.labels,
            synonyms: self.synonyms,
            successors: self.successors,
            obsolete: self.deprecated,
            prefixes: self.prefixes,
            warnings: self.warnings,
            skipped: self.skipped,
            questions: <_>::default(),
            names: <_>::default(),
            doubtful: <_>::default(),
            root: <_>::default(),
        }
    }
}
