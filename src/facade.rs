//! The public methods of an ontology.
