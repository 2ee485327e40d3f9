//! What two versions of an ontology infer differently.
