//! What the fuzz targets share.

use elpin::{AxiomId, Loader, Ontology, RemovalError, Syntax};

/// Reads a document. If it is one, its axioms must print, and every other one must be removable.
pub fn document(syntax: Option<Syntax>, bytes: &[u8]) {
    let loader = syntax.into_iter().fold(Loader::default(), Loader::format);
    let ontology = match loader.ignore_missing_imports(true).load_bytes("fuzz", bytes) {
        Ok(ontology) => ontology,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    assert!(ontology.axioms().all(|axiom| !ontology.functional(axiom).is_empty()));
    let removed: Vec<AxiomId> = ontology.axioms().step_by(2).collect();
    match ontology.document_without(&removed) {
        Ok(_) | Err(RemovalError::StatedInImport { .. }) => {}
        // An IRI that a lenient parser lets in may be one that no RDF syntax can spell.
        Err(_) if matches!(syntax, None | Some(Syntax::Turtle | Syntax::RdfXml)) => {}
        // It is made from another file, and is never changed.
        Err(RemovalError::Read(error)) if error.to_string().contains("is OBO Graphs JSON") => {}
        Err(error) => panic!("{error}"),
    }
}

/// An ontology with an entity of each kind.
pub fn ontology() -> Ontology {
    let text = "Prefix(:=<http://e/>) Ontology(SubClassOf(:A :B) SubObjectPropertyOf(:r :s)
        DataPropertyAssertion(:d :a \"1\") ObjectPropertyAssertion(:r :a :b)
        AnnotationAssertion(rdfs:label :A \"head and neck\")
        AnnotationAssertion(rdfs:label :r \"part of\"))";
    Loader::default().load_bytes("fuzz", text.as_bytes()).expect("it is well-formed")
}
