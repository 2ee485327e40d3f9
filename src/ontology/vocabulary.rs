//! IRIs that have a fixed meaning.

pub(crate) const OWL_THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub(crate) const OWL_NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
pub(crate) const OWL_TOP_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";
pub(crate) const OWL_BOTTOM_PROPERTY: &str = "http://www.w3.org/2002/07/owl#bottomObjectProperty";
pub(crate) const OWL_TOP_DATA_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topDataProperty";
pub(crate) const OWL_BOTTOM_DATA_PROPERTY: &str =
    "http://www.w3.org/2002/07/owl#bottomDataProperty";
pub(crate) const RDF_PLAIN_LITERAL: &str =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral";
pub(crate) const XSD_STRING: &str = "http://www.w3.org/2001/XMLSchema#string";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const OBO: &str = "http://purl.obolibrary.org/obo/";

/// The prefixes that every document and every query may use undeclared.
pub(crate) const STANDARD_PREFIXES: [(&str, &str); 5] = [
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("xml", "http://www.w3.org/XML/1998/namespace"),
];

/// The OWL API writes SWRL's built-ins with this prefix in Manchester syntax, and does not declare it.
pub(crate) const SWRL_BUILT_INS: (&str, &str) = ("swrlb", "http://www.w3.org/2003/11/swrlb#");
