//! Takes axioms out of the documents that state them, or weakens them, and leaves all else as it is.
//!
//! The ontology knows the bytes of each statement. The document is read again, to see that they are
//! still there; and so is the result, which must differ by exactly those axioms.

use super::cuts::Cuts;
use super::functional::functional;
use super::remains::Remains;
use super::{rdf, restate};
use crate::laconic::Weakening;
use crate::ontology::{FileId, Ontology, printable};
use crate::read::ReadError;
use crate::read::again::{read_again, reading_in_place, text_again};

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
    #[error("cannot change the axioms in {} without changing others", printable(file))]
    #[non_exhaustive]
    Entangled {
        /// Its path.
        file: String,
    },
}

/// A document before and after.
pub(super) struct Revision {
    pub text: String,
    pub byte_order_mark: bool,
    pub cuts: Cuts,
    /// Why the cuts would make no patch for its file.
    pub obstacle: Option<&'static str>,
    after: String,
}

/// The first document after a change, in its own syntax, as plain UTF-8.
pub(crate) fn document(ontology: &Ontology, change: &Weakening) -> Result<Vec<u8>, RemovalError> {
    for &axiom in &change.removed {
        if let Some(place) = ontology.places(axiom).iter().find(|place| place.file != FileId::ROOT)
        {
            let file = ontology.files()[place.file.index()].clone();
            let axiom = functional(&ontology.terms, ontology.term(axiom));
            return Err(RemovalError::StatedInImport { file, axiom });
        }
    }
    let Revision { byte_order_mark, mut after, .. } = revise(ontology, FileId::ROOT, change)?;
    if byte_order_mark {
        after.insert(0, '\u{feff}');
    }
    Ok(after.into_bytes())
}

pub(super) fn revise(
    ontology: &Ontology,
    file: FileId,
    change: &Weakening,
) -> Result<Revision, RemovalError> {
    ontology.root.syntax.ok_or(RemovalError::NoDocument)?;
    let name = || ontology.files()[file.index()].clone();
    let before = read_again(ontology, file)?;
    let remains = Remains::new(ontology, file, &before, change);
    let remains = remains.ok_or_else(|| RemovalError::Changed { file: name() })?;
    // The entities of RDF/XML stay as they are written, but a declared encoding has to become true.
    let (text, form) = match before.graph.is_some() && !before.form.converted {
        true => text_again(ontology, file)?,
        false => (before.text.clone(), before.form),
    };
    let obstacles = [
        (form.packed, "it is gzipped"),
        (form.converted, "it is not in UTF-8, or its lines end in a lone carriage return"),
        (form.rewritten, "it has a DOCTYPE, or declares another encoding than UTF-8"),
    ];
    let mut obstacle = obstacles.into_iter().find_map(|(is_there, why)| is_there.then_some(why));

    let read = |text: &str| reading_in_place(ontology, file, text, before.syntax).ok();
    let if_sound = |cuts: Cuts| {
        let after = cuts.apply(&text, 0..text.len());
        // A KRSS file is empty once its last statement has gone.
        let is_sound = if after.trim().is_empty() {
            remains.of.len() == before.content.axioms().len()
        } else {
            remains.are_all_that_differs(&before.content, &read(&after)?.content)
        };
        is_sound.then_some((cuts, after))
    };
    // In RDF and in an import, the reader has its own names for blank nodes.
    let has_own_names = before.graph.is_some() || file != FileId::ROOT;
    let result = match &before.graph {
        _ if has_own_names && remains.name_a_blank_node() => None,
        None => restate::cuts(&before, &remains, &read).and_then(if_sound),
        Some(graph) => {
            rdf::cuts(&text, graph.is_xml, &remains, &read).and_then(if_sound).or_else(|| {
                obstacle = Some("its RDF is written so that the triples cannot be cut out of it");
                let anew = String::from_utf8(rdf::laid_out_anew(graph, &remains).ok()?).ok()?;
                if_sound(Cuts::new(&text, &[], vec![(0..text.len(), anew)]))
            })
        }
    };
    let (cuts, after) = result.ok_or_else(|| RemovalError::Entangled { file: name() })?;
    Ok(Revision { text, byte_order_mark: form.byte_order_mark, cuts, obstacle, after })
}
