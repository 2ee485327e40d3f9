//! Takes axioms out of the documents that state them, and leaves all else as it is.
//!
//! The ontology knows the bytes of each statement. The document is read again, to see that they are
//! still there; and so is the result, which must have lost exactly those axioms.

use super::cuts::{Cuts, stretches};
use super::functional::functional;
use super::rdf;
use crate::collections::HashSet;
use crate::ontology::{AxiomId, FileId, Ontology, Op, Term, Terms, printable};
use crate::read::ReadError;
use crate::read::again::{Reading, read_again, read_in_place};

/// Why axioms cannot be taken out of their documents.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RemovalError {
    /// A document cannot be read again.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// No patch can describe the change to this file.
    #[error(
        "cannot make a patch for {}: {reason}; write the repaired ontology to a new file",
        printable(file)
    )]
    #[non_exhaustive]
    NoPatch {
        /// Its path.
        file: String,
        /// Why not.
        reason: String,
    },
    /// An import states one of the axioms, so it would survive a change to the first document.
    #[error(
        "the import {} states {}, so a new copy of the ontology's own file cannot remove \
         it; a patch (--format patch) changes the imports too",
        printable(file),
        printable(axiom)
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
    #[error("{} has changed since it was read", printable(file))]
    #[non_exhaustive]
    Changed {
        /// Its path.
        file: String,
    },
    /// What is left of a document would not be its other axioms.
    #[error("cannot take the axioms out of {} without changing others", printable(file))]
    #[non_exhaustive]
    Entangled {
        /// Its path.
        file: String,
    },
}

/// A document before and after.
pub(super) struct Revision {
    pub before: Reading,
    pub cuts: Cuts,
    after: String,
}

/// The first document without these axioms, in its own syntax, as plain UTF-8.
pub(crate) fn document_without(
    ontology: &Ontology,
    axioms: &[AxiomId],
) -> Result<Vec<u8>, RemovalError> {
    for &axiom in axioms {
        if let Some(place) = ontology.places(axiom).iter().find(|place| place.file != FileId::ROOT)
        {
            let file = ontology.files()[place.file.index()].clone();
            let axiom = functional(&ontology.terms, ontology.term(axiom));
            return Err(RemovalError::StatedInImport { file, axiom });
        }
    }
    let Revision { before, mut after, .. } = revise(ontology, FileId::ROOT, axioms)?;
    if before.form.byte_order_mark {
        after.insert(0, '\u{feff}');
    }
    Ok(after.into_bytes())
}

pub(super) fn revise(
    ontology: &Ontology,
    file: FileId,
    axioms: &[AxiomId],
) -> Result<Revision, RemovalError> {
    ontology.root.syntax.ok_or(RemovalError::NoDocument)?;
    let name = || ontology.files()[file.index()].clone();
    let here =
        axioms.iter().filter(|&&it| ontology.places(it).iter().any(|place| place.file == file));
    let unwanted: HashSet<Term> = here.map(|&axiom| ontology.term(axiom)).collect();
    let recorded = stretches(ontology.extents(file), |axiom| unwanted.contains(&axiom));

    let before = read_again(ontology, file)?;
    let content = &before.content;
    let twin = |&axiom: &Term| {
        content
            .terms
            .find_twin(&ontology.terms, axiom)
            .filter(|&it| content.find_axiom(it).is_some())
    };
    let twins = unwanted.iter().map(twin).collect::<Option<HashSet<Term>>>();
    let is_unmoved = |twins: &HashSet<Term>| {
        stretches(content.extents(FileId::ROOT), |axiom| twins.contains(&axiom)) == recorded
    };
    let twins = twins.filter(is_unmoved).ok_or_else(|| RemovalError::Changed { file: name() })?;

    let cuts = Cuts::new(&before.text, &recorded);
    let after = match &before.graph {
        Some(graph) => {
            let bytes = rdf::without(graph, &twins)
                .map_err(|cause| ReadError::Io { file: name(), cause })?;
            String::from_utf8_lossy(&bytes).into_owned()
        }
        None => cuts.apply(&before.text, 0..before.text.len()),
    };
    // A KRSS file is empty once its last statement has gone.
    let is_sound = if after.trim().is_empty() {
        twins.len() == content.axioms().len()
    } else {
        read_in_place(ontology, file, &after, before.syntax)
            .is_ok_and(|it| lost_exactly(content, &it, &twins))
    };
    if is_sound {
        Ok(Revision { before, cuts, after })
    } else {
        Err(RemovalError::Entangled { file: name() })
    }
}

fn lost_exactly(before: &Ontology, after: &Ontology, unwanted: &HashSet<Term>) -> bool {
    // Blank nodes are numbered anew in each reading, so their axioms can only be counted.
    fn is_anonymous(terms: &Terms, term: Term) -> bool {
        terms.op(term) == Op::AnonymousIndividual
            || terms.operands(term).iter().any(|&it| is_anonymous(terms, it))
    }
    let twins = before.terms.twins_of(&after.terms);
    let is_kept = |axiom: Term| {
        twins[axiom.index()]
            .is_some_and(|it| before.find_axiom(it).is_some() && !unwanted.contains(&it))
    };
    after.axioms().len() + unwanted.len() == before.axioms().len()
        && after
            .axioms()
            .map(|it| after.term(it))
            .all(|it| is_kept(it) || is_anonymous(&after.terms, it))
}
