//! Axioms and ontologies as text.
