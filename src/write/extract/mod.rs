//! Some axioms as a small ontology of their own, written by horned-owl.

mod rewording;
mod writers;

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::functional::functional;
use super::remains::is_anonymous;
use super::restate::with_owl_axioms;
use crate::collections::IndexSet;
use crate::ontology::vocabulary::{OBO, STANDARD_PREFIXES};
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms, printable};
use crate::read::{Loader, Syntax};

/// Makes IRIs of the bare names of KRSS.
const BARE_NAMES: &str = "urn:elpin:names#";
const NOT_IN_NAMES: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
const OBO_ID: &str = "http://www.geneontology.org/formats/oboInOwl#id";

/// Why axioms cannot be written as an ontology.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExtractError {
    /// The extension names no syntax that extracts are written in.
    #[error(
        "cannot tell a syntax for {}; end its name in .ofn, .owl, .owx, .omn, .ttl, .nt or .obo",
        printable(file)
    )]
    #[non_exhaustive]
    UnknownExtension {
        /// Its path.
        file: String,
    },
    /// The syntax, or its writer, would lose or change an axiom.
    #[error(
        "cannot write the extract as {syntax}: {}; functional syntax (.ofn) holds the most",
        printable(reason)
    )]
    #[non_exhaustive]
    Unwritable {
        /// The one that was asked for.
        syntax: Syntax,
        /// What went wrong.
        reason: String,
    },
}

/// The syntax that the extension of a path picks for [`Ontology::extract`]. `.owl` is RDF/XML.
pub fn extract_syntax(path: &Path) -> Result<Syntax, ExtractError> {
    match &*path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase() {
        "ofn" => Ok(Syntax::Functional),
        "owl" | "rdf" => Ok(Syntax::RdfXml),
        "owx" => Ok(Syntax::OwlXml),
        "omn" => Ok(Syntax::Manchester),
        "ttl" => Ok(Syntax::Turtle),
        "nt" => Ok(Syntax::NTriples),
        "obo" => Ok(Syntax::Obo),
        _ => Err(ExtractError::UnknownExtension { file: path.display().to_string() }),
    }
}

pub(crate) fn extract(
    ontology: &Ontology,
    axioms: &[AxiomId],
    queries: &[Query],
    syntax: Syntax,
) -> Result<Vec<u8>, ExtractError> {
    let (terms, names, without_stanza) = Default::default();
    let mut it = Extract { ontology, syntax, terms, names, without_stanza };
    for &query in queries {
        let (terms, axiom) = ontology.spelled(query);
        it.copy(&terms, axiom);
    }
    let mut stated = IndexSet::default();
    for &axiom in axioms {
        let axiom = it.copy(&ontology.terms, ontology.term(axiom));
        stated.extend(rewording::reworded(&mut it.terms, axiom, syntax));
    }
    let stated = Vec::from_iter(stated);
    if let Some(&key) = stated.iter().find(|&&axiom| it.is_key_without_frame(axiom)) {
        return Err(it.failed(format!("it has no frame for {}", functional(&it.terms, key))));
    }
    let bytes = if syntax == Syntax::Obo { it.write_obo(&stated) } else { it.write(&stated) }?;
    // A writer may pass over what its syntax has no words for.
    let back = it.read(&bytes)?;
    let is_lost = |&&axiom: &&Term| !it.is_in(&back, axiom) && !is_anonymous(&it.terms, axiom);
    match stated.iter().find(is_lost) {
        Some(&lost) => Err(it.failed(format!("it would lose {}", functional(&it.terms, lost)))),
        None if back.axioms().len() != stated.len() => Err(it.failed("it would have other axioms")),
        None => Ok(bytes),
    }
}

struct Extract<'o> {
    ontology: &'o Ontology,
    syntax: Syntax,
    terms: Terms,
    /// Declarations and labels, in functional syntax.
    names: IndexSet<String>,
    /// Likewise, for the kinds of names that OBO, as the OWL API reads it, has no stanza for.
    without_stanza: IndexSet<String>,
}

impl Extract<'_> {
    fn failed(&self, reason: impl ToString) -> ExtractError {
        ExtractError::Unwritable { syntax: self.syntax, reason: reason.to_string() }
    }

    fn is_key_without_frame(&self, axiom: Term) -> bool {
        (self.syntax, self.terms.op(axiom)) == (Syntax::Manchester, Op::HasKey)
            && self.terms.op(self.terms.operands(axiom)[0]) != Op::Class
    }

    fn lines(&self, names: &IndexSet<String>, axioms: &[Term]) -> String {
        let axioms = axioms.iter().map(|&axiom| functional(&self.terms, axiom));
        names.iter().cloned().chain(axioms).map(|line| line + "\n").collect()
    }

    fn write(&self, axioms: &[Term]) -> Result<Vec<u8>, ExtractError> {
        let text = format!("Ontology(<urn:elpin:extract>\n{})", self.lines(&self.names, axioms));
        writers::convert(&text, self.syntax).map_err(|error| self.failed(error))
    }

    /// What the writer has no tag for goes to the header's `owl-axioms`.
    fn write_obo(&self, axioms: &[Term]) -> Result<Vec<u8>, ExtractError> {
        let trial = self.read(&self.write(axioms)?)?;
        let (tagged, others): (Vec<Term>, Vec<Term>) =
            axioms.iter().partition(|&&axiom| self.is_in(&trial, axiom));
        let (stanzas, others) = (self.write(&tagged)?, self.lines(&self.without_stanza, &others));
        Ok(with_owl_axioms(&String::from_utf8_lossy(&stanzas), &others).into_bytes())
    }

    fn read(&self, bytes: &[u8]) -> Result<Ontology, ExtractError> {
        let loader = Loader::default().format(self.syntax);
        loader.load_bytes("the extract", bytes).map_err(|error| self.failed(error))
    }

    fn is_in(&self, other: &Ontology, axiom: Term) -> bool {
        other.terms.find_twin(&self.terms, axiom).and_then(|it| other.find_axiom(it)).is_some()
    }

    /// Copies a term as OWL 2 allows it, and declares and labels its names.
    fn copy(&mut self, from: &Terms, term: Term) -> Term {
        use Op::*;
        let op = from.op(term);
        if op.is_entity() {
            return self.entity(op, from.text(term));
        } else if op.is_leaf() {
            return self.terms.leaf(op, from.text(term));
        }
        let operands: Vec<Term> =
            from.operands(term).iter().map(|&it| self.copy(from, it)).collect();
        match (op, &operands[..]) {
            (
                ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf
                | ObjectPropertyChain,
                &[only],
            ) => only,
            (ObjectIntersectionOf, []) => Term::THING,
            (ObjectUnionOf | ObjectOneOf, []) => Term::NOTHING,
            _ => self.terms.compound(op, &operands),
        }
    }

    fn entity(&mut self, kind: Op, name: &str) -> Term {
        let is_iri = oxiri::Iri::parse(name).is_ok();
        let iri = match is_iri {
            true => name.to_owned(),
            false => format!("{BARE_NAMES}{}", utf8_percent_encode(name, NOT_IN_NAMES)),
        };
        // The OWL API's Manchester parser does not know the built-in properties.
        let is_property = matches!(kind, Op::ObjectProperty | Op::DataProperty);
        let is_built_in = STANDARD_PREFIXES.iter().any(|prefix| iri.starts_with(prefix.1));
        if !is_built_in || is_property && self.syntax == Syntax::Manchester {
            let is_obo = self.syntax == Syntax::Obo;
            let has_stanza = is_obo && matches!(kind, Op::Class | Op::ObjectProperty);
            let lines =
                if is_obo && !has_stanza { &mut self.without_stanza } else { &mut self.names };
            lines.insert(format!("Declaration({}(<{iri}>))", kind.name()));
            // Only what has an id gets a stanza.
            if has_stanza {
                let short = iri.strip_prefix(OBO).filter(|it| !it.contains(['#', '/']));
                let id = short.map_or(iri.clone(), |it| it.replacen('_', ":", 1));
                lines.insert(format!("AnnotationAssertion(<{OBO_ID}> <{iri}> \"{id}\")"));
            }
            if let Some(label) = self.ontology.label(name).or((!is_iri).then_some(name)) {
                let label = self.terms.literal(label, None, None);
                let label = self.terms.text(label);
                lines.insert(format!("AnnotationAssertion(<{LABEL}> <{iri}> {label})"));
            }
        }
        self.terms.leaf(kind, &iri)
    }
}
