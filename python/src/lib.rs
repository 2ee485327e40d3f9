//! `elpin._native`: the library as plain values, which `python/elpin` gives their public shape.

mod axiom;
mod errors;
mod ontology;
mod parts;
mod results;
mod running;
mod stream;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::axiom::Axiom;
    #[pymodule_export]
    use crate::ontology::{Ontology, Question};
    #[pymodule_export]
    use crate::parts::Patches;
    #[pymodule_export]
    use crate::results::Report;
    #[pymodule_export]
    use crate::running::Settings;
    #[pymodule_export]
    use crate::stream::Stream;
}
