//! What elpin says, as the oracle reads it.

use elpin::{AxiomId, Ontology, Step, Steps};

use crate::oracle::{Tree, entails};

/// Premises, and the fact that is said to follow from them.
pub type Claim = (Vec<Tree>, Tree);

pub fn trees(ontology: &Ontology, axioms: &[AxiomId]) -> Vec<Tree> {
    axioms.iter().map(|&axiom| Tree::parse(&ontology.functional(axiom))).collect()
}

pub fn of_steps(ontology: &Ontology, steps: &Steps) -> Vec<Claim> {
    let fact = |step| Tree::parse(&steps.functional(step));
    let claim = |(position, step): (usize, &Step)| {
        assert!(step.uses.iter().all(|&earlier| earlier < position), "a step uses a later one");
        let earlier = step.uses.iter().map(|&earlier| fact(earlier));
        (trees(ontology, &step.axioms).into_iter().chain(earlier).collect(), fact(position))
    };
    steps.as_slice().iter().enumerate().map(claim).collect()
}

/// The position of the first claim that the oracle cannot prove.
pub fn first_unproven(claims: &[Claim]) -> Option<usize> {
    claims.iter().position(|(premises, fact)| entails(premises, fact) != Some(true))
}
