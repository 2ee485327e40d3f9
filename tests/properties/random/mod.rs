//! Random ontologies with queries, and how they shrink.

pub mod families;
pub mod generator;
pub mod restrictions;

use std::fmt;

use crate::oracle::{Oracle, Problem, Tree};
use crate::runner::{Shrink, without_one};
use families::Family;
use generator::{Generator, repeats_an_operand};

pub const INCONSISTENCY: &str = "SubClassOf(owl:Thing owl:Nothing)";

#[derive(Clone, Copy)]
pub struct Shape {
    pub axioms: usize,
    pub queries: usize,
    /// Whether the first query is made to follow. That takes too long in a large ontology.
    pub is_planted: bool,
}

impl Shape {
    pub fn planted(axioms: usize, queries: usize) -> Shape {
        Shape { axioms, queries, is_planted: true }
    }
}

#[derive(Clone)]
pub struct Sample {
    /// Each with a seed for what a test draws for it, such as a weight, which so outlasts shrinking.
    pub axioms: Vec<(Tree, u64)>,
    pub queries: Vec<Tree>,
    /// For what a test draws once.
    pub seed: u64,
}

impl Sample {
    pub fn new(family: Family, shape: Shape, seed: u64) -> Sample {
        let (mut generator, mut random) =
            (Generator::new(family, seed), fastrand::Rng::with_seed(!seed));
        let (query, axioms) = if shape.is_planted {
            generator.planted(shape.axioms)
        } else {
            let (query, axioms, _) = generator.pool(shape.axioms);
            (query, axioms)
        };
        let all = Vec::from_iter(0..axioms.len());
        let follows =
            |it: &Tree| Oracle::new(&Problem::new(&axioms, it)).glance(&all).answer() == Some(true);
        // A few tries make most of the further queries follow, and leave some that do not.
        let further = |_| {
            let lucky = (0..5).map(|_| generator.query(&axioms)).find(follows);
            lucky.unwrap_or_else(|| generator.query(&axioms))
        };
        let queries = [query].into_iter().chain((1..shape.queries).map(further)).collect();
        let axioms = axioms.into_iter().map(|axiom| (axiom, random.u64(..))).collect();
        Sample { axioms, queries, seed: random.u64(..) }
    }

    pub fn trees(&self) -> Vec<Tree> {
        self.axioms.iter().map(|it| it.0.clone()).collect()
    }
}

impl Shrink for Sample {
    fn simpler(&self) -> Vec<Sample> {
        let mut all: Vec<Sample> =
            without_one(&self.axioms).map(|axioms| Sample { axioms, ..self.clone() }).collect();
        let fewer = without_one(&self.queries).filter(|it| !it.is_empty());
        all.extend(fewer.map(|queries| Sample { queries, ..self.clone() }));
        for (at, tree) in self.trees().iter().chain(&self.queries).enumerate() {
            for simpler in simpler(tree).into_iter().filter(|it| !repeats_an_operand(it)) {
                let mut sample = self.clone();
                let trees = sample.axioms.iter_mut().map(|it| &mut it.0).chain(&mut sample.queries);
                *{ trees }.nth(at).unwrap() = simpler;
                all.push(sample);
            }
        }
        all
    }
}

/// The tree with one expression replaced by an operand of the same kind.
fn simpler(tree: &Tree) -> Vec<Tree> {
    let mut all = match tree.parts() {
        ("ObjectIntersectionOf" | "ObjectUnionOf" | "ObjectComplementOf", all) => all.to_vec(),
        ("DataIntersectionOf" | "DataUnionOf" | "DataComplementOf", all) => all.to_vec(),
        ("ObjectSomeValuesFrom" | "ObjectAllValuesFrom", [_, filler]) => vec![filler.clone()],
        (head, [_, _, filler]) if head.starts_with("Object") && head.ends_with("Cardinality") => {
            vec![filler.clone()]
        }
        _ => Vec::new(),
    };
    for (at, operand) in tree.operands.iter().enumerate() {
        all.extend(simpler(operand).into_iter().map(|operand| {
            let mut tree = tree.clone();
            tree.operands[at] = operand;
            tree
        }));
    }
    all
}

impl fmt::Debug for Sample {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.axioms.iter().try_for_each(|(axiom, _)| write!(out, "\n    {axiom}"))?;
        self.queries.iter().try_for_each(|query| write!(out, "\n  ? {query}"))
    }
}
