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
const DL: Logic =
    Logic { name: "dl", reasoner: |it| Reasoner::with_logic(it, elpin::Logic::Dl), is_full: true };

/// All, or the one that `ELPIN_LOGIC` names.
pub fn logics() -> Vec<&'static Logic> {
    let only = std::env::var("ELPIN_LOGIC").ok();
    let is_chosen = |logic: &&Logic| only.as_ref().is_none_or(|name| name == logic.name);
    let chosen: Vec<_> = [&EL, &DL].into_iter().filter(is_chosen).collect();
    assert!(!chosen.is_empty(), "ELPIN_LOGIC names no logic");
    chosen
}
