//! Small random ontologies over few names, so that cycles and redundancy are the rule.

use elpin::{AxiomId, Loader, Ontology, Query};
use fastrand::Rng;

use crate::brute_force::{Subset, Table, members, subset};
use crate::oracle::{self, Tree};

pub const THING: &str = "<http://www.w3.org/2002/07/owl#Thing>";
pub const NOTHING: &str = "<http://www.w3.org/2002/07/owl#Nothing>";
const TOP_PROPERTY: &str = "<http://www.w3.org/2002/07/owl#topObjectProperty>";
const BOTTOM_PROPERTY: &str = "<http://www.w3.org/2002/07/owl#bottomObjectProperty>";

/// Each kind mixes only constructs for which elpin claims completeness together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Mostly subclass axioms between names: the most MinAs.
    Hierarchy,
    /// Existentials, with any chains at all, regular or not.
    Chains,
    /// Two hierarchies that mirror each other by definitions.
    Ladder,
    /// Domains, ranges, reflexivity, and chains that keep to the restriction on ranges.
    Ranges,
    /// Unions, complements, self restrictions, data values and disjoint unions.
    Booleans,
    /// Values and assertions, without ranges, with queries about classes.
    Values,
    /// Nominals anywhere, ranges and the top property, with queries about individuals.
    Individuals,
}

pub const KINDS: [Kind; 7] = [
    Kind::Hierarchy,
    Kind::Chains,
    Kind::Ladder,
    Kind::Ranges,
    Kind::Booleans,
    Kind::Values,
    Kind::Individuals,
];

pub struct Generator {
    pub random: Rng,
    kind: Kind,
    classes: usize,
    roles: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        let (mut random, kind) = (Rng::with_seed(seed), KINDS[seed as usize % KINDS.len()]);
        Generator {
            classes: random.usize(3..=5) + usize::from(kind == Kind::Hierarchy),
            roles: random.usize(1..=3),
            random,
            kind,
        }
    }

    pub fn class(&mut self) -> String {
        format!("<urn:C{}>", self.random.usize(..self.classes))
    }

    fn role(&mut self) -> String {
        format!("<urn:r{}>", self.random.usize(..self.roles))
    }

    fn individual(&mut self) -> String {
        format!("<urn:i{}>", self.random.usize(..3))
    }

    fn expression(&mut self, depth: u32) -> String {
        let has_individuals = matches!(self.kind, Kind::Values | Kind::Individuals);
        let names = if self.kind == Kind::Hierarchy { 85 } else { 45 };
        if depth == 0 || self.random.u8(..100) < names {
            return if self.random.u8(..30) == 0 { THING.into() } else { self.class() };
        }
        let (first, second) = (self.expression(depth - 1), self.expression(depth - 1));
        match self.random.u8(..12) {
            0..3 => format!("ObjectIntersectionOf({first} {second})"),
            3 if self.random.bool() => {
                format!("ObjectIntersectionOf({first} {second} {})", self.class())
            }
            4 | 5 if self.kind == Kind::Booleans => {
                format!("ObjectUnionOf({} {})", self.class(), self.class())
            }
            6 | 7 if self.kind == Kind::Booleans => format!("ObjectComplementOf({})", self.class()),
            8 if self.kind == Kind::Booleans => format!("ObjectHasSelf({})", self.role()),
            9 if self.kind == Kind::Booleans => {
                format!("DataHasValue(<urn:d> \"{}\")", self.random.u8(..2))
            }
            4 | 5 if has_individuals => {
                format!("ObjectHasValue({} {})", self.role(), self.individual())
            }
            6 | 7 if self.kind == Kind::Individuals => {
                format!("ObjectOneOf({})", self.individual())
            }
            8 if self.kind == Kind::Individuals => {
                format!("ObjectSomeValuesFrom({TOP_PROPERTY} {first})")
            }
            _ => format!("ObjectSomeValuesFrom({} {first})", self.role()),
        }
    }

    pub fn axiom(&mut self) -> String {
        use Kind::*;
        let (a, b, c) = (self.class(), self.class(), self.class());
        let (r, s, t) = (self.role(), self.role(), self.role());
        let (i, j) = (self.individual(), self.individual());
        let level = self.random.usize(..3);
        match (self.kind, self.random.u8(..40)) {
            (Ladder, 0..12) => format!(
                "EquivalentClasses(<urn:C{level}> ObjectIntersectionOf(<urn:G> ObjectSomeValuesFrom({r} <urn:X{level}>)))"
            ),
            (Ladder, 12..18) => {
                format!("SubClassOf(<urn:C{level}> ObjectSomeValuesFrom({r} <urn:X{level}>))")
            }
            (Ladder, 18..28) => format!(
                "SubClassOf(<urn:X{level}> <urn:X{}>)",
                (level + self.random.usize(1..3)) % 3
            ),
            (Ladder, 28..37) => format!("SubClassOf(<urn:C{level}> <urn:C{}>)", (level + 1) % 3),
            (Ladder, _) => format!("SubObjectPropertyOf({r} {s})"),
            (_, 0) => format!("DisjointClasses({a} {})", self.expression(1)),
            (_, 1) if self.random.bool() => format!("DisjointClasses({a} {b} {c})"),
            (_, 1) => format!("SubClassOf({} {NOTHING})", self.expression(2)),
            (_, 2..6) => format!("EquivalentClasses({a} {})", self.expression(2)),
            (_, 6) => {
                format!("EquivalentClasses({} {} {c})", self.expression(1), self.expression(1))
            }
            (Hierarchy, _) => format!("SubClassOf({} {})", self.expression(1), self.expression(1)),
            (_, 7..10) => format!("SubObjectPropertyOf({r} {s})"),
            (_, 10) => format!("EquivalentObjectProperties({r} {s})"),
            (Booleans, 11) => format!("DisjointUnion({a} {b} {c})"),
            (Booleans | Ranges, 12) => format!("ReflexiveObjectProperty({r})"),
            (Booleans | Ranges | Individuals, 13..16) => {
                format!("ObjectPropertyRange({r} {})", self.expression(1))
            }
            (Booleans, _) => format!("SubClassOf({} {})", self.expression(2), self.expression(2)),
            (_, 11 | 16) => format!("TransitiveObjectProperty({r})"),
            (Chains | Values, 12..16) => {
                format!("SubObjectPropertyOf(ObjectPropertyChain({r} {s}) {t})")
            }
            (Chains, 17) => {
                format!("SubObjectPropertyOf(ObjectPropertyChain({r} {s} {t}) {})", self.role())
            }
            (Chains, 18) if level == 0 => format!("ReflexiveObjectProperty({r})"),
            (Chains, 18) if level == 1 => format!("SubObjectPropertyOf({r} {BOTTOM_PROPERTY})"),
            (_, 17 | 18) => format!("SubObjectPropertyOf(ObjectPropertyChain({r} {s}) {s})"),
            (_, 19) => format!("ObjectPropertyDomain({r} {})", self.expression(1)),
            (Values | Individuals, 20..24) => format!("ClassAssertion({} {i})", self.expression(1)),
            (Values | Individuals, 24..27) => format!("ObjectPropertyAssertion({r} {i} {j})"),
            (Values | Individuals, 27) => format!("SameIndividual({i} {j})"),
            (Values | Individuals, 28) if i != j => format!("DifferentIndividuals({i} {j})"),
            (_, 20..30) => format!("SubClassOf({a} ObjectSomeValuesFrom({r} {b}))"),
            (_, 30..34) => format!("SubClassOf(ObjectSomeValuesFrom({r} {a}) {b})"),
            _ => format!("SubClassOf({} {})", self.expression(2), self.expression(2)),
        }
    }

    pub fn query(&mut self) -> String {
        let (a, b) = (self.class(), self.class());
        match self.random.u8(..20) {
            0 => format!("SubClassOf({THING} {NOTHING})"),
            _ if self.kind == Kind::Individuals => {
                format!("ClassAssertion({} {})", self.expression(1), self.individual())
            }
            1 => format!("SubClassOf({a} {NOTHING})"),
            2 => format!("EquivalentClasses({a} {b})"),
            3 => format!("DisjointClasses({a} {b})"),
            4..9 if self.kind != Kind::Booleans => {
                format!("SubClassOf({} {})", self.expression(1), self.expression(2))
            }
            9 if self.kind == Kind::Chains => format!(
                "SubObjectPropertyOf(ObjectPropertyChain({} {}) {})",
                self.role(),
                self.role(),
                self.role()
            ),
            _ => format!("SubClassOf({a} {b})"),
        }
    }

    /// Some axioms, a few of them twice.
    pub fn axioms(&mut self, count: usize) -> Vec<String> {
        let mut axioms: Vec<String> = (0..count).map(|_| self.axiom()).collect();
        axioms.push(axioms[self.random.usize(..count)].clone());
        axioms
    }

    pub fn subset(&mut self, items: usize, one_in: u8) -> Subset {
        subset((0..items).filter(|_| self.random.u8(..one_in) == 0))
    }
}

pub fn load(axioms: &[String]) -> Ontology {
    let declare = |kind: &'static str, name: &'static str, count| {
        (0..count).map(move |it| format!("Declaration({kind}(<urn:{name}{it}>))\n"))
    };
    let declarations: String = declare("Class", "C", 6)
        .chain(declare("ObjectProperty", "r", 3))
        .chain(declare("NamedIndividual", "i", 3))
        .collect();
    let text = format!("Ontology(\n{declarations}{}\n)", axioms.join("\n"));
    Loader::default()
        .load_bytes("random.ofn", text.as_bytes())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// An ontology, with the oracle's own reading of each axiom.
pub struct Case {
    pub generator: Generator,
    pub ontology: Ontology,
    pub trees: Vec<Tree>,
    pub seed: u64,
}

impl Case {
    pub fn new(seed: u64, axioms: usize) -> Case {
        let mut generator = Generator::new(seed);
        let statements = generator.axioms(axioms);
        let ontology = load(&statements);
        // By its line, so that the oracle reads what was generated and not what elpin made of it.
        let statement = |axiom| {
            &statements[ontology.sources(axiom).next().unwrap().line.unwrap() as usize - 14]
        };
        let trees = ontology.axioms().map(|axiom| Tree::parse(statement(axiom))).collect();
        Case { generator, ontology, trees, seed }
    }

    pub fn entails(&self, axioms: Subset, query: &Tree) -> bool {
        oracle::entails(&members(axioms).map(|axiom| &self.trees[axiom]).collect::<Vec<_>>(), query)
    }

    pub fn table(&self, query: &str) -> Table {
        let query = Tree::parse(query);
        Table::new(self.trees.len(), |axioms| self.entails(axioms, &query))
    }

    /// A query that is entailed, and not by one axiom alone, if a few tries find one.
    pub fn query(&mut self) -> (Query, String) {
        let mut text = self.generator.query();
        for _ in 0..12 {
            let query = Tree::parse(&text);
            let all = (1 << self.trees.len()) - 1;
            if self.entails(all, &query)
                && !members(all).any(|axiom| self.entails(1 << axiom, &query))
            {
                break;
            }
            text = self.generator.query();
        }
        (self.ontology.parse_axiom(&text).unwrap_or_else(|error| panic!("{error}")), text)
    }

    pub fn axioms(&self, subset: Subset) -> Vec<AxiomId> {
        self.ontology.axioms().filter(|axiom| subset >> axiom.index() & 1 == 1).collect()
    }

    /// Random weights, as the option takes them and in quarters.
    pub fn weights(&mut self) -> (Vec<(AxiomId, f64)>, impl Fn(&Subset) -> u32 + use<>) {
        let quarters: Vec<u32> =
            self.trees.iter().map(|_| self.generator.random.u32(1..=20)).collect();
        let weights = self
            .ontology
            .axioms()
            .zip(&quarters)
            .map(|(axiom, &weight)| (axiom, f64::from(weight) / 4.0));
        (weights.filter(|pair| pair.1 != 1.0).collect(), move |&set: &Subset| {
            members(set).map(|axiom| quarters[axiom]).sum()
        })
    }

    pub fn describe(&self, query: &str) -> String {
        let axioms: Vec<String> = self
            .ontology
            .axioms()
            .map(|it| format!("{:2} {}", it.index(), self.ontology.functional(it)))
            .collect();
        format!("seed {}, query {query}\n{}", self.seed, axioms.join("\n"))
    }
}

pub fn subsets(sets: &[Vec<AxiomId>]) -> Vec<Subset> {
    sets.iter().map(|set| subset(set.iter().map(|axiom| axiom.index()))).collect()
}
