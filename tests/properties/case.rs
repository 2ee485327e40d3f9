//! A random ontology as elpin has read it, beside the oracle's answers about it.

use elpin::report::{Format, Reporter};
use elpin::{AxiomId, Budget, ExplainOptions, Loader, Ontology, Query, Reasoner};
use fastrand::Rng;
use proptest::prop_assert;
use proptest::test_runner::{TestCaseError, TestCaseResult};
use serde_json::Value;

use crate::brute_force::{Subset, Table, members, subset};
use crate::logic::{Logic, logics};
use crate::oracle::{self, Oracle, PREFIXES, Problem, Tree, Verdict};
use crate::random::families::{FAMILIES, Family};
use crate::random::{Sample, Shape};
use crate::runner::{decided, run};

/// With more axioms beyond EL, the oracle too often meets a subset that it cannot decide.
const MOST_BEYOND_EL: usize = 9;

/// Holds a property to so many cases of each family in each logic, and reports each family that fails.
#[track_caller]
pub fn for_all(cases: u32, shape: Shape, property: impl Fn(&Case) -> TestCaseResult) {
    let (test, only) = (std::panic::Location::caller().file(), std::env::var("ELPIN_FAMILY").ok());
    let test = std::path::Path::new(test).file_stem().unwrap().display();
    let families = FAMILIES.iter().filter(|it| only.as_ref().is_none_or(|name| name == it.name));
    let mut failures = Vec::new();
    for (&family, &logic) in
        families.flat_map(|it| logics().into_iter().map(move |logic| (it, logic)))
    {
        let name = format!("{test}, {}, {}", family.name, logic.name);
        let is_hard = shape.is_planted && !family.is_el;
        let shape = Shape {
            axioms: shape.axioms.min(if is_hard { MOST_BEYOND_EL } else { usize::MAX }),
            ..shape
        };
        let test = |sample| property(&Case::new(sample, family, logic));
        failures.extend(run(&name, cases, |seed| Sample::new(family, shape, seed), test).err());
    }
    assert!(only.is_none_or(|name| FAMILIES.iter().any(|it| it.name == name)), "no such family");
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// The axioms start on line 2, one a line, and those of the `queries`' names that they lack are declared.
pub fn load<'a>(axioms: &[Tree], queries: impl IntoIterator<Item = &'a Tree>) -> Ontology {
    let prefixes =
        PREFIXES.map(|(name, namespace)| format!("Prefix({name}=<{namespace}>)")).join(" ");
    let declaration = |name: &Tree| {
        let kind = match name.head.get(..2)? {
            ":C" | ":X" => "Class",
            ":r" | ":l" => "ObjectProperty",
            ":d" => "DataProperty",
            ":i" => "NamedIndividual",
            _ => return None,
        };
        Some(format!("Declaration({kind}({name}))"))
    };
    let declarations = queries.into_iter().flat_map(Tree::nodes).filter_map(declaration);
    let lines: Vec<String> = axioms.iter().map(Tree::to_string).chain(declarations).collect();
    let text = format!("{prefixes} Ontology(\n{}\n)", lines.join("\n"));
    let ontology = Loader::default().load_bytes("random.ofn", text.as_bytes());
    ontology.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// For each subset of the axioms, whether it entails the query.
pub fn table(axioms: &[Tree], query: &Tree) -> Result<Table, TestCaseError> {
    let problem = Problem::new(axioms, query);
    let (mut oracle, mut proofs, mut is_decided) = (Oracle::new(&problem), Vec::new(), true);
    let table = Table::new(axioms.len(), |axioms| {
        if !is_decided || proofs.iter().any(|proof: &Subset| proof & !axioms == 0) {
            return is_decided;
        }
        match oracle.decide(&Vec::from_iter(members(axioms))) {
            Verdict::Entailed(proof) => proofs.push(subset(proof)),
            verdict => {
                is_decided = verdict == Verdict::NotEntailed;
                return false;
            }
        }
        true
    });
    decided(is_decided.then_some(table))
}

pub fn subsumption(sub: &str, sup: &str) -> Tree {
    Tree::parse(&format!("SubClassOf(<{sub}> <{sup}>)"))
}

pub struct Case {
    pub family: Family,
    pub logic: Logic,
    pub ontology: Ontology,
    /// What was generated for each axiom of the ontology, not what elpin made of it.
    pub trees: Vec<Tree>,
    seeds: Vec<u64>,
    pub queries: Vec<(Query, Tree)>,
    pub seed: u64,
}

impl Case {
    fn new(sample: Sample, family: Family, logic: Logic) -> Case {
        // One axiom is stated twice, which must not make two MinAs of one.
        let stated = [sample.trees(), sample.trees().into_iter().take(1).collect()].concat();
        let ontology = load(&stated, &sample.queries);
        let ask = |tree: Tree| (ontology.parse_any_axiom(&tree.to_string()).unwrap(), tree);
        let queries = sample.queries.into_iter().map(ask).collect();
        let line = |axiom| ontology.sources(axiom).next().unwrap().line.unwrap() as usize;
        let (trees, seeds) =
            ontology.axioms().map(|it| sample.axioms[line(it) - 2].clone()).unzip();
        Case { family, logic, ontology, trees, seeds, queries, seed: sample.seed }
    }

    pub fn reasoner(&self) -> Reasoner<'_> {
        (self.logic.reasoner)(&self.ontology)
    }

    /// Whether an answer must be the oracle's, and not just sound. Fails if it is inexact and may not be.
    pub fn must_agree(&self, is_exact: bool) -> Result<bool, TestCaseError> {
        // As docs/constructs.md says, whether a key with a data property follows is not always decided.
        let is_data_key = |tree: &Tree| {
            tree.head == "HasKey" && tree.nodes().iter().any(|it| it.head.starts_with(":d"))
        };
        let is_decidable = self.family.is_dl() && !self.queries.iter().any(|it| is_data_key(&it.1));
        let must_be_exact = self.logic.is_full && is_decidable || self.family.is_plain_el();
        prop_assert!(is_exact || !must_be_exact, "the answer is not exact");
        Ok(is_exact || self.family.is_el && !self.logic.is_full)
    }

    pub fn all(&self) -> Subset {
        (1 << self.trees.len()) - 1
    }

    pub fn trees_of(&self, axioms: Subset) -> Vec<Tree> {
        members(axioms).map(|axiom| self.trees[axiom].clone()).collect()
    }

    pub fn entails(&self, axioms: Subset, query: &Tree) -> Result<bool, TestCaseError> {
        decided(oracle::entails(&self.trees_of(axioms), query))
    }

    pub fn table(&self, query: &Tree) -> Result<Table, TestCaseError> {
        table(&self.trees, query)
    }

    pub fn axioms(&self, subset: Subset) -> Vec<AxiomId> {
        self.ontology.axioms().filter(|axiom| subset >> axiom.index() & 1 == 1).collect()
    }

    /// A number for the case, below `limit`. Different `purpose`s are independent.
    pub fn draw(&self, purpose: &str, limit: usize) -> usize {
        draw(self.seed, purpose, limit)
    }

    /// About one axiom in so many.
    pub fn subset(&self, purpose: &str, one_in: usize) -> Subset {
        subset((0..self.seeds.len()).filter(|&it| draw(self.seeds[it], purpose, one_in) == 0))
    }

    /// Random weights, as the option takes them and in quarters.
    pub fn weights(&self) -> (Vec<(AxiomId, f64)>, impl Fn(&Subset) -> usize + use<>) {
        let quarters: Vec<usize> =
            self.seeds.iter().map(|&it| 1 + draw(it, "weight", 20)).collect();
        let weights = self.ontology.axioms().map(|it| (it, quarters[it.index()] as f64 / 4.0));
        (weights.filter(|pair| pair.1 != 1.0).collect(), move |&set: &Subset| {
            members(set).map(|axiom| quarters[axiom]).sum()
        })
    }

    /// The explanation of a query as JSON, which shows more than the library's type does.
    pub fn json(&self, reasoner: &Reasoner, query: Query) -> Value {
        let explanation = reasoner.explain(query, &ExplainOptions::default(), &Budget::default());
        let mut json = Vec::new();
        Reporter::new(&self.ontology).explanation(&explanation, Format::Json, &mut json).unwrap();
        serde_json::from_slice(&json).unwrap()
    }
}

fn draw(seed: u64, purpose: &str, limit: usize) -> usize {
    Rng::with_seed(seed ^ fxhash::hash64(purpose)).usize(..limit)
}

pub fn bits(axioms: &[AxiomId]) -> Subset {
    subset(axioms.iter().map(|axiom| axiom.index()))
}

pub fn subsets(sets: &[Vec<AxiomId>]) -> Vec<Subset> {
    sets.iter().map(|set| bits(set)).collect()
}

/// An axiom or expression of the JSON.
pub fn tree(json: &Value) -> Tree {
    Tree::parse(json["ofn"].as_str().unwrap())
}
