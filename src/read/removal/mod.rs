//! Takes axioms out of the documents that state them, and leaves all else as it is.
//!
//! A document is read again with the unwanted axioms known, and its reader says what to cut. The
//! result is read too, and must have lost exactly those axioms.

mod cuts;
mod diff;

use std::path::{Component, Path, PathBuf};

use self::cuts::Cuts;
use super::document::Document;

use super::error::ReadError;
use super::part::Part;
use super::rdf::Signature;
use super::stream::Stream;
use super::syntax::Syntax;
use crate::collections::HashSet;
use crate::ontology::{AxiomId, FileId, Ontology, Op, Term, Terms};

/// Why axioms cannot be taken out of their documents.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RemovalError {
    /// A document cannot be read again.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// No patch can describe the change to this file.
    #[error("cannot make a patch for {file}: {reason}; write the repaired ontology to a new file")]
    #[non_exhaustive]
    NoPatch {
        /// Its path.
        file: String,
        /// Why not.
        reason: String,
    },
    /// An import states one of the axioms, so it would survive a change to the first document.
    #[error(
        "the import {file} states {axiom}, so a new copy of the ontology's own file cannot remove \
         it; a patch (--format patch) changes the imports too"
    )]
    #[non_exhaustive]
    StatedInImport {
        /// The path of the import.
        file: String,
        /// The axiom, in functional syntax.
        axiom: String,
    },
    /// The ontology was built from a model, and has no document.
    #[error("the ontology was not read from a document")]
    NoDocument,
    /// A document does not state the axioms any more.
    #[error("{file} has changed since it was read")]
    #[non_exhaustive]
    Changed {
        /// Its path.
        file: String,
    },
    /// What is left of a document would not be its other axioms.
    #[error("cannot take the axioms out of {file} without changing others")]
    #[non_exhaustive]
    Entangled {
        /// Its path.
        file: String,
    },
}

/// A document before and after.
struct Revision {
    stream: Stream,
    syntax: Syntax,
    cuts: Cuts,
    text: String,
}

impl Ontology {
    /// A unified diff that removes every statement of these axioms, from every file.
    ///
    /// Its paths are relative to the current directory, as `git apply` takes them. The files must
    /// be plain UTF-8, in functional syntax, OBO, KRSS, Manchester syntax, OWL/XML or RF2.
    pub fn patch_without(&self, axioms: &[AxiomId]) -> Result<String, RemovalError> {
        let mut files: Vec<FileId> =
            axioms.iter().flat_map(|&it| self.places(it)).map(|it| it.file).collect();
        files.sort_unstable();
        files.dedup();
        let mut patch = String::new();
        for file in files {
            let name = &self.files()[file.index()];
            let Revision { stream, syntax, cuts, .. } = self.revise(file, axioms)?;
            let reason = match syntax {
                _ if file == FileId::ROOT && self.root.bytes.is_some() => "it is not a file",
                Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples => {
                    "it is RDF, in which an axiom has no lines of its own"
                }
                _ if stream.form.packed => "it is gzipped",
                _ if stream.form.converted => {
                    "it is not in UTF-8, or its lines end in a lone carriage return"
                }
                _ if stream.form.rewritten => {
                    "it has a DOCTYPE, or declares another encoding than UTF-8"
                }
                _ => {
                    let path = relative_path(Path::new(name));
                    patch +=
                        &diff::unified(&path, stream.text(), &cuts, stream.form.byte_order_mark);
                    continue;
                }
            };
            return Err(RemovalError::NoPatch { file: name.clone(), reason: reason.to_owned() });
        }
        Ok(patch)
    }

    /// The first document without these axioms, in its own syntax, as plain UTF-8.
    ///
    /// All else stays as it is written, except that RDF is laid out anew and loses its comments.
    pub fn document_without(&self, axioms: &[AxiomId]) -> Result<Vec<u8>, RemovalError> {
        for &axiom in axioms {
            if let Some(place) = self.places(axiom).iter().find(|place| place.file != FileId::ROOT)
            {
                let file = self.files()[place.file.index()].clone();
                return Err(RemovalError::StatedInImport { file, axiom: self.functional(axiom) });
            }
        }
        let Revision { stream, mut text, .. } = self.revise(FileId::ROOT, axioms)?;

        if stream.form.byte_order_mark {
            text.insert(0, '\u{feff}');
        }
        Ok(text.into_bytes())
    }

    fn revise(&self, file: FileId, axioms: &[AxiomId]) -> Result<Revision, RemovalError> {
        let name = &self.files()[file.index()];
        let root_syntax =
            self.root.syntax.and_then(|name| name.parse().ok()).ok_or(RemovalError::NoDocument)?;
        let mut stream = match &self.root.bytes {
            Some(bytes) if file == FileId::ROOT => Stream::of_bytes(name, bytes.clone())?,
            _ => Stream::open(Path::new(name))?,
        };
        stream.fill()?;
        let mut signature = Signature::default();
        signature.add_terms(&self.terms);

        let mut document = Document::new(name, file.index());
        let here =
            axioms.iter().filter(|&&it| self.places(it).iter().any(|place| place.file == file));
        document.unwanted =
            here.map(|&it| document.builder.terms.import(&self.terms, self.term(it))).collect();
        let mut part =
            Part::read(&mut stream, (file == FileId::ROOT).then_some(root_syntax), document)?;
        let (syntax, cuts) = (part.syntax, Cuts::new(stream.text(), &part.document.cuts));
        let text = match &part.triples {
            Some(triples) => {
                String::from_utf8_lossy(&triples.without_unwanted(&signature, &mut part.document)?)
                    .into_owned()
            }
            None => cuts.apply(stream.text(), 0..stream.text().len()),
        };

        let Document { builder, unwanted, .. } = part.finish(&signature)?;
        let before = builder.finish();
        if unwanted.iter().any(|&axiom| before.find_axiom(axiom).is_none()) {
            return Err(RemovalError::Changed { file: name.clone() });
        }
        let mut document = Document::new(name, file.index());
        document.builder.terms = before.terms.clone();
        // A KRSS file is empty once its last statement has gone.
        let after = if text.trim().is_empty() {
            Ok(document)
        } else {
            Part::read(&mut Stream::of_text(name, text.clone()), Some(syntax), document)
                .and_then(|it| it.finish(&signature))
        };
        if !after.is_ok_and(|after| lost_exactly(&before, &after.builder.finish(), &unwanted)) {
            return Err(RemovalError::Entangled { file: name.clone() });
        }
        Ok(Revision { stream, syntax, cuts, text })
    }
}

/// The terms of `after` extend those of `before`.
fn lost_exactly(before: &Ontology, after: &Ontology, unwanted: &HashSet<Term>) -> bool {
    let is_kept = |axiom| before.find_axiom(axiom).is_some() && !unwanted.contains(&axiom);
    // Blank nodes are numbered anew in each reading, so their axioms can only be counted.
    fn is_anonymous(terms: &Terms, term: Term) -> bool {
        terms.op(term) == Op::AnonymousIndividual
            || terms.operands(term).iter().any(|&it| is_anonymous(terms, it))
    }
    after.axioms().len() + unwanted.len() == before.axioms().len()
        && after
            .axioms()
            .map(|it| after.term(it))
            .all(|it| is_kept(it) || is_anonymous(&after.terms, it))
}

/// The path from the current directory, with forward slashes.
fn relative_path(path: &Path) -> String {
    // git does not follow links, so the patch names the file itself.
    let resolved = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let (file, here) = (resolved(path), resolved(Path::new(".")));
    let shared = file.components().zip(here.components()).take_while(|(a, b)| a == b).count();
    let up = here.components().skip(shared).map(|_| Component::ParentDir);
    let relative: PathBuf = up.chain(file.components().skip(shared)).collect();
    relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
