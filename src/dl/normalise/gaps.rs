//! Finds the axioms of which only some consequences are drawn.

use super::Normaliser;
use super::clausify::MOST_SUCCESSORS;
use super::concepts::{Concept, Shape};
use crate::dl::atoms::{Meaning, Slot};

pub(super) const IRREGULAR_CHAIN: &str = "a property chain that is not regular";
pub(super) const NOT_SIMPLE: &str = "a property that is not simple";
pub(super) const HUGE_CARDINALITY: &str = "a huge cardinality";
pub(super) const OPAQUE_DATA: &str = "a datatype, facet or literal without known values";
pub(super) const TOP_DATA_PROPERTY: &str = "owl:topDataProperty";
pub(super) const KEY_WITH_FEW_VALUES: &str = "a key over a range with few values";

/// An axiom of which some consequences may be missed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::dl) struct Gap {
    pub axiom: usize,
    pub reason: &'static str,
}

impl Normaliser<'_> {
    pub(super) fn leave_out(&mut self, axiom: usize, reason: &'static str) {
        self.gaps.push(Gap { axiom, reason });
    }

    pub(super) fn find_gaps(&mut self) {
        for concept in self.concepts.all() {
            self.concept_gaps.push(self.find_gap_in(concept));
        }
        let irregular = self
            .chains
            .irregular_axioms(&self.theory.roles)
            .into_iter()
            .map(|axiom| (axiom, IRREGULAR_CHAIN));
        let exclusive = self.must_be_simple.iter().filter_map(|&(role, axiom)| {
            let is_top = Some(role) == self.top_data_role;
            (!self.chains.is_simple(role))
                .then_some(NOT_SIMPLE)
                .or(is_top.then_some(TOP_DATA_PROPERTY))
                .map(|it| (axiom, it))
        });
        let asserted =
            self.assertions.iter().filter_map(|it| Some((it.axiom?, self.gap_in(it.concept)?)));
        let keys = self.keys.iter().filter_map(|key| {
            let is_top = key.roles.iter().any(|&role| Some(role) == self.top_data_role);
            Some((key.axiom, self.gap_in(!key.class).or(is_top.then_some(TOP_DATA_PROPERTY))?))
        });
        let found: Vec<_> = irregular.chain(exclusive).chain(asserted).chain(keys).collect();
        self.gaps.extend(found.into_iter().map(|(axiom, reason)| Gap { axiom, reason }));
        self.gaps.sort_unstable();
        self.gaps.dedup_by_key(|gap| gap.axiom);
    }

    /// Why a model that the search finds may fail to satisfy a concept that it was told.
    pub(super) fn gap_in(&self, concept: Concept) -> Option<&'static str> {
        self.concept_gaps[concept.index()]
    }

    /// The gaps of its parts are known.
    fn find_gap_in(&self, concept: Concept) -> Option<&'static str> {
        let signed = |part: Concept| if concept.is_complement() { !part } else { part };
        match self.concepts.shape(concept) {
            Shape::Top => None,
            Shape::Atom { told, .. } if self.opaque.contains(told) => Some(OPAQUE_DATA),
            &Shape::Atom { told, .. } => match self.theory.atoms.meaning(told) {
                // Only edges are counted and tested, and not the paths that chains make.
                Meaning::Edge(Slot::OWN, role)
                    if concept.is_complement() && !self.chains.is_simple(role) =>
                {
                    Some(NOT_SIMPLE)
                }
                Meaning::InRange(range) if !self.theory.data.is_exact(range) => Some(OPAQUE_DATA),
                _ => None,
            },
            Shape::And(parts) => parts.iter().find_map(|&part| self.gap_in(signed(part))),
            &Shape::AtLeast(_, role, _) if Some(role) == self.top_data_role => {
                Some(TOP_DATA_PROPERTY)
            }
            &Shape::AtLeast(count, role, filler) => match concept.is_complement() {
                true if count > 1 && !self.chains.is_simple(role) => Some(NOT_SIMPLE),
                false if count > MOST_SUCCESSORS => Some(HUGE_CARDINALITY),
                _ => self.gap_in(signed(filler)),
            },
        }
    }
}
