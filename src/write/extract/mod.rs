//! Some axioms as a small ontology of their own, written by horned-owl.

use std::path::Path;

use horned_owl::error::HornedError;
use horned_owl::io::{ParserConfiguration, obo, ofn, omn, owx, rdf};
use horned_owl::model::{Build, RcStr};
use horned_owl::ontology::component_mapped::RcComponentMappedOntology;
use horned_owl::ontology::set::SetOntology;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::functional::functional;
use super::remains::{is_anonymous, statements};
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
    let mut it = Extract { ontology, syntax, terms: Terms::default(), lines: IndexSet::default() };
    for &query in queries {
        let (terms, axiom) = ontology.spelled(query);
        it.copy(&terms, axiom);
    }
    let mut stated = IndexSet::default();
    for &axiom in axioms {
        let axiom = it.copy(&ontology.terms, ontology.term(axiom));
        stated.extend(writable(&mut it.terms, axiom, syntax));
    }
    it.lines.extend(stated.iter().map(|&axiom| functional(&it.terms, axiom)));
    let text = format!("Ontology(<urn:elpin:extract>\n{}\n)", Vec::from_iter(it.lines).join("\n"));

    let failed = |reason: String| ExtractError::Unwritable { syntax, reason };
    let bytes = write(&text, syntax).map_err(|error| failed(error.to_string()))?;
    // A writer may pass over what its syntax has no words for.
    let back =
        Loader::default().load_bytes("the extract", &bytes).map_err(|it| failed(it.to_string()))?;
    let is_back =
        |axiom| back.terms.find_twin(&it.terms, axiom).and_then(|it| back.find_axiom(it)).is_some();
    match stated.iter().find(|&&axiom| !is_back(axiom) && !is_anonymous(&it.terms, axiom)) {
        Some(&lost) => Err(failed(format!("it would lose {}", functional(&it.terms, lost)))),
        None if back.axioms().len() != stated.len() => {
            Err(failed("it would have other axioms".into()))
        }
        None => Ok(bytes),
    }
}

/// In RDF, horned-owl would make only the first of three classes disjoint from the others.
fn writable(terms: &mut Terms, axiom: Term, syntax: Syntax) -> Vec<Term> {
    let is_rdf = matches!(syntax, Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples);
    if !is_rdf || terms.op(axiom) != Op::DisjointClasses {
        return statements(terms, axiom, syntax);
    }
    let members = terms.in_reading_order(axiom);
    let pairs = (0..members.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    pairs.map(|pair| terms.compound(Op::DisjointClasses, &pair.map(|at| members[at]))).collect()
}

struct Extract<'o> {
    ontology: &'o Ontology,
    syntax: Syntax,
    terms: Terms,
    /// In functional syntax.
    lines: IndexSet<String>,
}

impl Extract<'_> {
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
        if !STANDARD_PREFIXES.iter().any(|prefix| iri.starts_with(prefix.1)) {
            self.lines.insert(format!("Declaration({}(<{iri}>))", kind.name()));
            // Only what has an id gets a stanza.
            if self.syntax == Syntax::Obo {
                let short = iri.strip_prefix(OBO).filter(|it| !it.contains(['#', '/']));
                let id = short.map_or(iri.clone(), |it| it.replacen('_', ":", 1));
                self.lines.insert(format!("AnnotationAssertion(<{OBO_ID}> <{iri}> \"{id}\")"));
            }
            if let Some(label) = self.ontology.label(name).or((!is_iri).then_some(name)) {
                let label = self.terms.literal(label, None, None);
                let label = self.terms.text(label);
                self.lines.insert(format!("AnnotationAssertion(<{LABEL}> <{iri}> {label})"));
            }
        }
        self.terms.leaf(kind, &iri)
    }
}

/// From functional syntax to another.
fn write(text: &str, syntax: Syntax) -> Result<Vec<u8>, HornedError> {
    let configuration = ParserConfiguration::new(Build::new_rc());
    let (model, mut prefixes): (SetOntology<RcStr>, _) =
        ofn::reader::read(&mut text.as_bytes(), configuration)?;
    for (name, namespace) in STANDARD_PREFIXES {
        _ = prefixes.add_prefix(name, namespace);
    }
    let (model, prefixes, out) =
        (RcComponentMappedOntology::from(model), Some(&prefixes), Vec::new());
    match syntax {
        Syntax::Functional => ofn::writer::write(out, &model, prefixes),
        // With prefixes, this one puts abbreviated names where full IRIs belong.
        Syntax::OwlXml => owx::writer::write(out, &model, None),
        Syntax::Manchester => omn::writer::write(out, &model, prefixes),
        Syntax::Obo => obo::writer::write(out, &model, None),
        Syntax::RdfXml => rdf::writer::write(out, &model, None),
        Syntax::Turtle => rdf::writer::write_to_rdf_format(out, &model, "ttl"),
        Syntax::NTriples => rdf::writer::write_to_rdf_format(out, &model, "nt"),
        _ => Err(HornedError::CommandError("there is no writer for it".to_owned())),
    }
}
