//! Axioms and ontologies as text: printers, patches and repaired copies.

pub(crate) mod functional;
pub(crate) mod manchester;
