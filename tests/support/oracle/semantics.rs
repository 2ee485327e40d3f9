//! The tables of the OWL 2 Direct Semantics (sections 2.2 and 2.3), row by row, as formulas.
//!
//! An anonymous individual is a constant that is not NAMED. Whatever has no row here panics.

use std::cell::{Cell, RefCell};

use indexmap::IndexSet;

use super::formula::Formula::{And, Or};
use super::formula::{Element, FALSE, Formula, Predicate, Range, Region, TRUE, Term};
use super::syntax::Tree;

const TOP: &str = "owl:topObjectProperty";

/// What is asked: do some of the `axioms` and the `denial` of the query have a model?
pub struct Problem {
    pub axioms: Vec<Formula>,
    pub denial: Formula,
    pub individuals: usize,
    pub literals: usize,
}

impl Problem {
    pub fn new(axioms: &[Tree], query: &Tree) -> Problem {
        let nodes: Vec<&Tree> = axioms.iter().chain([query]).flat_map(Tree::nodes).collect();
        let translator = Translator { values: values(&nodes), ..Translator::default() };
        let axioms = axioms.iter().map(|axiom| translator.axiom(axiom)).collect();
        let mut denial = vec![!translator.axiom(query)];
        let individuals = translator.individuals.take();
        if nodes.iter().any(|node| node.head == "HasKey") {
            let named = (0..individuals.len()).filter(|&it| !individuals[it].starts_with("_:"));
            denial.extend(named.map(|it| translator.all(Range::Individual(it), is_named)));
        }
        let (individuals, literals) = (individuals.len(), translator.values.len());
        Problem { axioms, denial: And(denial), individuals, literals }
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Value {
    Integer(i64),
    Boolean(bool),
    String(String),
}

impl Value {
    fn of(literal: &Tree) -> Value {
        let (text, datatype) = literal.head[1..].rsplit_once('"').unwrap();
        match datatype {
            "" | "^^xsd:string" => Value::String(text.to_owned()),
            "^^xsd:boolean" => Value::Boolean(matches!(text, "true" | "1")),
            "^^xsd:integer" | "^^xsd:int" | "^^xsd:nonNegativeInteger" | "^^xsd:decimal" => {
                Value::Integer(text.trim_end_matches(".0").parse().unwrap())
            }
            _ => panic!("the oracle does not know {literal}"),
        }
    }
}

/// The values that need a constant: those of literals, and every integer between two of them or zero.
fn values(nodes: &[&Tree]) -> IndexSet<Value> {
    let literals = nodes.iter().filter(|node| node.head.starts_with('"'));
    let mut values: IndexSet<Value> = literals.map(|it| Value::of(it)).collect();
    let widened = |(low, high): (i64, i64), value: &Value| match *value {
        Value::Integer(it) => (low.min(it), high.max(it)),
        _ => (low, high),
    };
    let (low, high) = values.iter().fold((0, 0), widened);
    assert!(high - low < 100, "the oracle is for small integers");
    values.extend((low..=high).map(Value::Integer));
    if nodes.iter().any(|node| node.head == "xsd:boolean") {
        values.extend([false, true].map(Value::Boolean));
    }
    values
}

fn equal(x: Term, y: Term) -> Formula {
    Formula::binary(Predicate::Equal, x, y)
}

fn is_named(x: Term) -> Formula {
    Formula::unary(Predicate::Named, x)
}

fn each<T>(all: &[T], holds: impl Fn(&T) -> Formula) -> Formula {
    And(all.iter().map(holds).collect())
}

fn any<T>(all: &[T], holds: impl Fn(&T) -> Formula) -> Formula {
    Or(all.iter().map(holds).collect())
}

fn each_pair(all: &[Tree], holds: impl Fn(&Tree, &Tree) -> Formula) -> Formula {
    And((1..all.len()).map(|at| each(&all[..at], |other| holds(other, &all[at]))).collect())
}

fn both_ways(all: &[Tree], holds: impl Fn(&Tree, &Tree) -> Formula) -> Formula {
    each_pair(all, |a, b| And(vec![holds(a, b), holds(b, a)]))
}

#[derive(Default)]
struct Translator {
    values: IndexSet<Value>,
    entities: RefCell<IndexSet<String>>,
    individuals: RefCell<IndexSet<String>>,
    depth: Cell<usize>,
}

impl Translator {
    fn all(&self, range: Range, body: impl FnOnce(Term) -> Formula) -> Formula {
        let variable = self.depth.replace(self.depth.get() + 1);
        let body = body(Term::Variable(variable));
        self.depth.set(variable);
        Formula::for_all(variable, range, body)
    }

    fn everything(&self, body: impl FnOnce(Term) -> Formula) -> Formula {
        self.all(Range::Objects, body)
    }

    fn the(&self, individual: &Tree, body: impl FnOnce(Term) -> Formula) -> Formula {
        let number = self.individuals.borrow_mut().insert_full(individual.head.clone()).0;
        self.all(Range::Individual(number), body)
    }

    fn entity(&self, name: &str) -> usize {
        self.entities.borrow_mut().insert_full(name.to_owned()).0
    }

    fn literal(&self, literal: &Tree) -> Term {
        Term::Constant(self.values.get_index_of(&Value::of(literal)).unwrap() as Element)
    }

    fn related(&self, property: &Tree, x: Term, y: Term) -> Formula {
        match property.property() {
            (TOP, _) => TRUE,
            ("owl:bottomObjectProperty" | "owl:bottomDataProperty", _) => FALSE,
            ("owl:topDataProperty", _) => panic!("the oracle does not know {property}"),
            (name, false) => Formula::binary(Predicate::Entity(self.entity(name)), x, y),
            (name, true) => Formula::binary(Predicate::Entity(self.entity(name)), y, x),
        }
    }

    /// Says something of all that a property relates to `x`.
    fn only(
        &self,
        (property, is_data): (&Tree, bool),
        x: Term,
        body: impl FnOnce(Term) -> Formula,
    ) -> Formula {
        match property.property() {
            (TOP, _) => self.everything(body),
            ("owl:bottomObjectProperty" | "owl:bottomDataProperty", _) => TRUE,
            ("owl:topDataProperty", _) => panic!("the oracle does not know {property}"),
            (name, is_inverse) => {
                let property = self.entity(name);
                self.all(Range::Successors { property, is_inverse, is_data, of: x }, body)
            }
        }
    }

    /// `x` has `count` distinct successors in the filler, other than those `met`.
    fn at_least(
        &self,
        count: usize,
        property: (&Tree, bool),
        filler: Option<&Tree>,
        x: Term,
        met: &[Term],
    ) -> Formula {
        if count == 0 {
            return TRUE;
        }
        !self.only(property, x, |y| {
            !And(vec![
                filler.map_or(TRUE, |it| self.member(it, y)),
                each(met, |&other| !equal(other, y)),
                self.at_least(count - 1, property, filler, x, &[met, &[y]].concat()),
            ])
        })
    }

    /// `x` is one of the constants that `has` picks, or in one of these regions.
    fn among(&self, x: Term, has: impl Fn(&Value) -> bool, regions: &[Region]) -> Formula {
        let constants = (0..).zip(&self.values).filter(|(_, value)| has(value));
        let constants = constants.map(|(element, _)| equal(x, Term::Constant(element)));
        Or(constants
            .chain(regions.iter().map(|&it| Formula::unary(Predicate::In(it), x)))
            .collect())
    }

    fn integer_from(&self, x: Term, least: i64) -> Formula {
        let has = |value: &Value| matches!(*value, Value::Integer(it) if it >= least);
        self.among(x, has, &[Region::HighIntegers])
    }

    fn integer_to(&self, x: Term, most: i64) -> Formula {
        let has = |value: &Value| matches!(*value, Value::Integer(it) if it <= most);
        self.among(x, has, &[Region::LowIntegers])
    }

    fn facet(&self, facet: &Tree, bound: &Tree, x: Term) -> Formula {
        match (facet.head.as_str(), Value::of(bound)) {
            ("xsd:minInclusive", Value::Integer(bound)) => self.integer_from(x, bound),
            ("xsd:minExclusive", Value::Integer(bound)) => self.integer_from(x, bound + 1),
            ("xsd:maxInclusive", Value::Integer(bound)) => self.integer_to(x, bound),
            ("xsd:maxExclusive", Value::Integer(bound)) => self.integer_to(x, bound - 1),
            _ => panic!("the oracle does not know {facet} {bound}"),
        }
    }

    /// `x` is in a class expression or a data range.
    fn member(&self, set: &Tree, x: Term) -> Formula {
        let is_data = set.head.starts_with("Data");
        let at_least = |count: &Tree, more: usize, property, filler: &[Tree]| {
            let count = count.head.parse::<usize>().unwrap() + more;
            self.at_least(count, (property, is_data), filler.first(), x, &[])
        };
        match (without_sort(&set.head), &set.operands[..]) {
            ("owl:Thing" | "rdfs:Literal", _) => TRUE,
            ("owl:Nothing", _) => FALSE,
            ("IntersectionOf", all) => each(all, |it| self.member(it, x)),
            ("UnionOf", all) => any(all, |it| self.member(it, x)),
            ("ComplementOf", [other]) => !self.member(other, x),
            ("OneOf", all) if is_data => any(all, |it| equal(x, self.literal(it))),
            ("OneOf", all) => any(all, |it| self.the(it, |y| equal(x, y))),
            ("SomeValuesFrom", [p, filler]) => {
                !self.only((p, is_data), x, |y| !self.member(filler, y))
            }
            ("AllValuesFrom", [p, filler]) => {
                self.only((p, is_data), x, |y| self.member(filler, y))
            }
            ("HasValue", [p, value]) if is_data => self.related(p, x, self.literal(value)),
            ("HasValue", [p, value]) => self.the(value, |y| self.related(p, x, y)),
            ("HasSelf", [p]) => self.related(p, x, x),
            ("MinCardinality", [n, p, filler @ ..]) => at_least(n, 0, p, filler),
            ("MaxCardinality", [n, p, filler @ ..]) => !at_least(n, 1, p, filler),
            ("ExactCardinality", [n, p, filler @ ..]) => {
                And(vec![at_least(n, 0, p, filler), !at_least(n, 1, p, filler)])
            }
            ("xsd:integer", _) => Or(vec![self.integer_to(x, 0), self.integer_from(x, 1)]),
            ("xsd:nonNegativeInteger", _) => self.integer_from(x, 0),
            ("xsd:positiveInteger", _) => self.integer_from(x, 1),
            ("xsd:boolean", _) => self.among(x, |it| matches!(it, Value::Boolean(_)), &[]),
            ("xsd:string", _) => {
                self.among(x, |it| matches!(it, Value::String(_)), &[Region::Strings])
            }
            ("DatatypeRestriction", [datatype, facets @ ..]) => {
                let facets = facets.chunks(2).map(|it| self.facet(&it[0], &it[1], x));
                And(facets.chain([self.member(datatype, x)]).collect())
            }
            (name, []) if !name.starts_with("xsd:") => {
                Formula::unary(Predicate::Entity(self.entity(name)), x)
            }
            _ => panic!("the oracle does not know {set}"),
        }
    }

    /// Says something of each end of a path from `x`.
    fn along(
        &self,
        path: &[Tree],
        is_data: bool,
        x: Term,
        end: &dyn Fn(Term) -> Formula,
    ) -> Formula {
        match path {
            [] => end(x),
            [first, rest @ ..] => {
                self.only((first, is_data), x, |y| self.along(rest, is_data, y, end))
            }
        }
    }

    fn key(&self, class: &Tree, objects: &[Tree], data: &[Tree]) -> Formula {
        let is_keyed = |x| And(vec![is_named(x), self.member(class, x)]);
        let agree = |x, y| {
            let shared = |p: &Tree, z| And(vec![is_named(z), self.related(p, y, z)]);
            And(vec![
                each(objects, |p| !self.only((p, false), x, |z| !shared(p, z))),
                each(data, |p| !self.only((p, true), x, |z| !self.related(p, y, z))),
            ])
        };
        self.everything(|x| {
            let is_x = |y| And(vec![is_keyed(y), agree(x, y)]).implies(equal(x, y));
            is_keyed(x).implies(self.everything(is_x))
        })
    }

    fn axiom(&self, axiom: &Tree) -> Formula {
        let is_data = axiom.head.contains("Data");
        let kind = axiom.head.replace("DataPropert", "Propert").replace("ObjectPropert", "Propert");
        let subclass =
            |a: &Tree, b: &Tree| self.everything(|x| self.member(a, x).implies(self.member(b, x)));
        let apart =
            |a: &Tree, b: &Tree| self.everything(|x| self.member(a, x).implies(!self.member(b, x)));
        let pairs = |path: &[Tree], holds: &dyn Fn(Term, Term) -> Formula| {
            self.everything(|x| self.along(path, is_data, x, &|y| holds(x, y)))
        };
        let subproperty = |p: &Tree, q: &Tree| pairs(p.links(), &|x, y| self.related(q, x, y));
        let under_inverse = |p: &Tree, q: &Tree| pairs(p.links(), &|x, y| self.related(q, y, x));
        let functional =
            |p: &Tree| self.everything(|x| !self.at_least(2, (p, is_data), None, x, &[]));
        let same = |a: &Tree, b: &Tree| self.the(a, |x| self.the(b, |y| equal(x, y)));
        let asserted = |p: &Tree, a: &Tree, b: &Tree| {
            self.the(a, |x| match is_data {
                true => self.related(p, x, self.literal(b)),
                false => self.the(b, |y| self.related(p, x, y)),
            })
        };
        match (kind.as_str(), &axiom.operands[..]) {
            ("SubClassOf", [a, b]) => subclass(a, b),
            ("EquivalentClasses", all) => both_ways(all, subclass),
            ("DisjointClasses", all) => each_pair(all, apart),
            ("DisjointUnion", [whole, parts @ ..]) => {
                let union = Tree { head: "ObjectUnionOf".into(), operands: parts.to_vec() };
                And(vec![subclass(whole, &union), subclass(&union, whole), each_pair(parts, apart)])
            }
            ("SubPropertyOf", [p, q]) => subproperty(p, q),
            ("EquivalentProperties", all) => both_ways(all, subproperty),
            ("DisjointProperties", all) => {
                each_pair(all, |p, q| pairs(p.links(), &|x, y| !self.related(q, x, y)))
            }
            ("PropertyDomain", [p, class]) => pairs(p.links(), &|x, _| self.member(class, x)),
            ("PropertyRange", [p, set]) => pairs(p.links(), &|_, y| self.member(set, y)),
            ("InverseProperties", [p, q]) => And(vec![under_inverse(p, q), under_inverse(q, p)]),
            ("FunctionalProperty", [p]) => functional(p),
            ("InverseFunctionalProperty", [p]) => functional(&match p.parts() {
                ("ObjectInverseOf", [named]) => named.clone(),
                _ => Tree { head: "ObjectInverseOf".into(), operands: vec![p.clone()] },
            }),
            ("ReflexiveProperty", [p]) => self.everything(|x| self.related(p, x, x)),
            ("IrreflexiveProperty", [p]) => self.everything(|x| !self.related(p, x, x)),
            ("SymmetricProperty", [p]) => under_inverse(p, p),
            ("AsymmetricProperty", [p]) => pairs(p.links(), &|x, y| !self.related(p, y, x)),
            ("TransitiveProperty", [p]) => {
                pairs(&[p.clone(), p.clone()], &|x, y| self.related(p, x, y))
            }
            ("HasKey", [class, objects, data]) => {
                self.key(class, &objects.operands, &data.operands)
            }
            ("SameIndividual", all) => each_pair(all, same),
            ("DifferentIndividuals", all) => each_pair(all, |a, b| !same(a, b)),
            ("ClassAssertion", [class, a]) => self.the(a, |x| self.member(class, x)),
            ("PropertyAssertion", [p, a, b]) => asserted(p, a, b),
            ("NegativePropertyAssertion", [p, a, b]) => !asserted(p, a, b),
            _ => panic!("the oracle does not know {axiom}"),
        }
    }
}

/// `ObjectUnionOf` and `DataUnionOf` have one row, and so have the other such twins.
fn without_sort(head: &str) -> &str {
    let rest = head.strip_prefix("Object").or(head.strip_prefix("Data"));
    rest.filter(|it| it.starts_with(char::is_uppercase)).unwrap_or(head)
}
