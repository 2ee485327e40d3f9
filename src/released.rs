//! Functions of 0.1.0 that take `&mut Ontology`. Each has a twin that also serves a shared one.

use std::path::Path;

use crate::ontology::{AxiomId, Ontology, Query};
use crate::read::{ReadError, Rule, read_axiom_weights, read_el_rules};

impl Ontology {
    /// The same as [`Ontology::parse_el_axiom`].
    pub fn parse_axiom(&mut self, text: &str) -> Result<Query, ReadError> {
        self.parse_el_axiom(text)
    }

    /// The same as [`Ontology::find_stated`].
    pub fn find(&mut self, text: &str) -> Result<AxiomId, ReadError> {
        self.find_stated(text)
    }
}

/// The same as [`read_el_rules`].
pub fn read_rules(path: impl AsRef<Path>, ontology: &mut Ontology) -> Result<Vec<Rule>, ReadError> {
    read_el_rules(path, ontology)
}

/// The same as [`read_axiom_weights`].
pub fn read_weights(
    path: impl AsRef<Path>,
    ontology: &mut Ontology,
) -> Result<Vec<(AxiomId, f64)>, ReadError> {
    read_axiom_weights(path, ontology)
}
