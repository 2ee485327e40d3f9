//! An axiom of a loaded ontology. It is spelled out only when it is looked at.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use elpin::{AxiomId, Ontology};
use pyo3::prelude::*;

/// A logical axiom that an ontology states. Two are equal if they say the same, in any ontology.
#[pyclass(frozen, module = "elpin")]
pub struct Axiom {
    ontology: Arc<Ontology>,
    id: AxiomId,
}

impl Axiom {
    pub fn new(ontology: &Arc<Ontology>, id: AxiomId) -> Self {
        Self { ontology: ontology.clone(), id }
    }

    pub fn all(ontology: &Arc<Ontology>, ids: &[AxiomId]) -> Vec<Self> {
        ids.iter().map(|&id| Self::new(ontology, id)).collect()
    }

    /// Its number in an ontology, which need not be its own.
    pub fn id_in(&self, ontology: &Arc<Ontology>) -> Option<AxiomId> {
        if Arc::ptr_eq(ontology, &self.ontology) {
            return Some(self.id);
        }
        ontology.counterparts(&self.ontology, [self.id]).pop()
    }
}

#[pymethods]
impl Axiom {
    /// In Manchester syntax, with labels.
    #[getter]
    pub fn text(&self) -> String {
        self.ontology.manchester(self.id)
    }

    /// In functional syntax, with full IRIs.
    #[getter]
    fn functional(&self) -> String {
        self.ontology.functional(self.id)
    }

    /// The file and line of each statement of it. The line is None where the syntax gives none.
    #[getter]
    fn sources(&self) -> Vec<(&str, Option<u32>)> {
        self.ontology.sources(self.id).map(|it| (it.file, it.line)).collect()
    }

    fn __str__(&self) -> String {
        self.text()
    }

    fn __repr__(&self) -> String {
        format!("<Axiom {}>", elpin::report::inert(&self.text()))
    }

    fn __eq__(&self, other: &Self) -> bool {
        other.id_in(&self.ontology) == Some(self.id)
    }

    fn __hash__(&self) -> u64 {
        // The operands of a set may be written in another order in another ontology.
        let text = self.functional();
        let mut words: Vec<&str> = text.split([' ', '(', ')']).collect();
        words.sort_unstable();
        let mut hasher = DefaultHasher::new();
        words.hash(&mut hasher);
        hasher.finish()
    }
}
