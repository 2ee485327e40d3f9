//! The logics that elpin reasons in. Tests of answers run in each.

use elpin::{Ontology, Reasoner};

#[derive(Clone, Copy)]
pub struct Logic {
    pub name: &'static str,
    pub reasoner: fn(&Ontology) -> Reasoner<'_>,
    /// Whether it must decide all of OWL 2 DL. Otherwise it must say where it does not.
    pub is_full: bool,
}

pub const EL: Logic = Logic { name: "el", reasoner: |it| Reasoner::new(it), is_full: false };
pub const LOGICS: &[Logic] = &[EL];
