//! The constructs of each family of random ontologies, as a grammar with weights.
//!
//! In a pattern `$A` is a class name, `$E` a class expression, `$r` an object property, `$i` an
//! individual, `$d` a data property, `$v` a literal, `$D` a data range and `$n` a small number.
//! `$p` is a named object property. `$s` is one too, and `$k` a number, that stays the same within an axiom.

/// A symbol, a weight and what the symbol becomes. Besides those above, `X` is an axiom and `Q` a
/// query. `x` and `e` are as `X` and `E`, but only set the scene: they are not what the family is about.
pub type Rule = (char, u32, &'static str);

#[derive(Clone, Copy)]
pub struct Family {
    pub name: &'static str,
    /// What it adds to [`COMMON`]. A planted entailment uses one of these.
    pub rules: &'static [&'static [Rule]],
    /// Whether `el` must find every MinA, even where it does not claim to.
    pub is_el: bool,
}

impl Family {
    /// Whether it keeps to the global restrictions of OWL 2 DL.
    pub fn is_dl(&self) -> bool {
        self.name != "irregular_chains"
    }

    /// Whether every answer of `el` must be exact.
    pub fn is_plain_el(&self) -> bool {
        ["hierarchy", "existentials", "ladder", "chains"].contains(&self.name)
    }

    /// Whether each case has only a few of its sets of rules.
    pub fn is_mixture(&self) -> bool {
        self.name.ends_with("mixtures")
    }
}

const fn el(name: &'static str, rules: &'static [&'static [Rule]]) -> Family {
    Family { name, rules, is_el: true }
}

const fn beyond(name: &'static str, rules: &'static [&'static [Rule]]) -> Family {
    Family { name, rules, is_el: false }
}

pub const FAMILIES: [Family; 27] = [
    el("hierarchy", &[HIERARCHY]),
    el("existentials", &[EXISTENTIALS]),
    el("ladder", &[LADDER]),
    el("chains", &[CHAINS]),
    el("irregular_chains", &[CHAINS]),
    el("ranges", &[RANGES, ABSORBED_CHAINS]),
    el("horn_booleans", &[HORN_BOOLEANS]),
    el("matched_by_structure", &[OPAQUE]),
    el("assertions", &[ASSERTIONS, ABSORBED_CHAINS]),
    el("property_axioms", &[PROPERTY_AXIOMS]),
    el("different_individuals", &[DIFFERENT_INDIVIDUALS]),
    beyond("ranges_on_chains", &[RANGES_ON_CHAINS]),
    beyond("el_nominals", &[EL_NOMINALS, ASSERTIONS]),
    beyond("inverses", &[INVERSES]),
    beyond("only", &[ONLY]),
    beyond("functionality", &[FUNCTIONALITY]),
    beyond("characteristics", &[CHARACTERISTICS]),
    beyond("booleans", &[BOOLEANS]),
    beyond("cardinalities", &[CARDINALITIES]),
    beyond("self", &[SELF]),
    beyond("nominals", &[NOMINALS, ASSERTIONS]),
    beyond("individuals", &[ASSERTIONS, MORE_ASSERTIONS]),
    beyond("keys", &[KEYS]),
    beyond("data", &[DATA]),
    beyond("horn_mixtures", &[INVERSES, ONLY, FUNCTIONALITY, CHAINS, RANGES, CHARACTERISTICS]),
    beyond("class_mixtures", &[INVERSES, ONLY, BOOLEANS, CARDINALITIES, CHAINS, SELF]),
    beyond(
        "mixtures",
        &[
            INVERSES,
            ONLY,
            FUNCTIONALITY,
            CHAINS,
            RANGES,
            CHARACTERISTICS,
            BOOLEANS,
            CARDINALITIES,
            SELF,
            NOMINALS,
            EL_NOMINALS,
            ASSERTIONS,
            MORE_ASSERTIONS,
            KEYS,
            DATA,
        ],
    ),
];

pub const COMMON: &[Rule] = &[
    ('E', 4, "ObjectSomeValuesFrom($r $E)"),
    ('E', 2, "ObjectIntersectionOf($E $E)"),
    ('X', 5, "SubClassOf($A $A)"),
    ('X', 8, "SubClassOf($A $E)"),
    ('X', 6, "SubClassOf($E $A)"),
    ('X', 2, "SubClassOf($E $E)"),
    ('X', 3, "EquivalentClasses($A $E)"),
    ('X', 1, "DisjointClasses($A $E)"),
    ('X', 2, "SubObjectPropertyOf($r $r)"),
    ('Q', 10, "SubClassOf($A $A)"),
    ('Q', 5, "SubClassOf($E $E)"),
    ('Q', 2, "SubClassOf($A owl:Nothing)"),
    ('Q', 1, "EquivalentClasses($A $E)"),
    ('Q', 1, "DisjointClasses($A $E)"),
    ('D', 2, "xsd:integer"),
    ('D', 1, "rdfs:Literal"),
    ('v', 8, "\"$n\"^^xsd:integer"),
];

const HIERARCHY: &[Rule] = &[
    ('X', 40, "SubClassOf($A $A)"),
    ('X', 8, "SubClassOf(ObjectIntersectionOf($A $A) $A)"),
    ('X', 2, "SubClassOf($A ObjectIntersectionOf($A $A $A))"),
    ('X', 2, "EquivalentClasses($A $A $E)"),
    ('X', 1, "DisjointClasses($A $A $A)"),
    ('X', 1, "SubClassOf($E owl:Nothing)"),
    ('Q', 1, "EquivalentClasses($A $A $A)"),
    ('Q', 1, "DisjointClasses($A $A $A)"),
];

const EXISTENTIALS: &[Rule] = &[
    ('X', 10, "SubClassOf($A ObjectSomeValuesFrom($r $A))"),
    ('X', 6, "SubClassOf(ObjectSomeValuesFrom($r $A) $A)"),
    ('X', 2, "ObjectPropertyDomain($r $E)"),
    ('X', 1, "EquivalentObjectProperties($r $r)"),
    ('X', 1, "SubClassOf($E owl:Nothing)"),
    ('Q', 2, "ObjectPropertyDomain($r $E)"),
    ('Q', 1, "SubObjectPropertyOf($r $r)"),
    ('Q', 1, "EquivalentObjectProperties($r $r)"),
];

/// Two hierarchies that mirror each other by definitions.
const LADDER: &[Rule] = &[
    ('X', 40, "EquivalentClasses(:C$k ObjectIntersectionOf(:C5 ObjectSomeValuesFrom($r :X$k)))"),
    ('X', 20, "SubClassOf(:C$k ObjectSomeValuesFrom($r :X$k))"),
    ('X', 40, "SubClassOf(:X$k :X$n)"),
    ('X', 15, "SubClassOf(:C$k :C$n)"),
];

const CHAINS: &[Rule] = &[
    ('X', 3, "TransitiveObjectProperty($r)"),
    ('X', 8, "SubObjectPropertyOf(ObjectPropertyChain($r $r) $r)"),
    ('X', 2, "SubObjectPropertyOf(ObjectPropertyChain($r $r $r) $r)"),
    ('X', 1, "ReflexiveObjectProperty($r)"),
    ('x', 10, "SubClassOf($A ObjectSomeValuesFrom($r $E))"),
    ('x', 4, "SubClassOf(ObjectSomeValuesFrom($r $A) $A)"),
    ('x', 1, "SubObjectPropertyOf($r owl:bottomObjectProperty)"),
    ('Q', 3, "SubObjectPropertyOf(ObjectPropertyChain($r $r) $r)"),
    ('Q', 1, "SubObjectPropertyOf(ObjectPropertyChain($r $r $r) $r)"),
    ('Q', 1, "TransitiveObjectProperty($r)"),
];

/// Chains that keep to OWL 2 EL's restriction on ranges in every subset.
const ABSORBED_CHAINS: &[Rule] = &[
    ('x', 1, "TransitiveObjectProperty($r)"),
    ('x', 2, "SubObjectPropertyOf(ObjectPropertyChain($r $s) $s)"),
];

const RANGES: &[Rule] = &[
    ('X', 6, "ObjectPropertyRange($r $E)"),
    ('X', 2, "ObjectPropertyDomain($r $E)"),
    ('X', 1, "ReflexiveObjectProperty($r)"),
    ('x', 4, "SubClassOf($A ObjectSomeValuesFrom($r $A))"),
    ('Q', 3, "ObjectPropertyRange($r $E)"),
    ('Q', 1, "ObjectPropertyDomain($r $E)"),
];

const RANGES_ON_CHAINS: &[Rule] = &[
    ('X', 12, "SubObjectPropertyOf(ObjectPropertyChain($r $r) $r)"),
    ('x', 10, "ObjectPropertyRange($r $A)"),
    ('x', 10, "SubClassOf($A ObjectSomeValuesFrom($r $E))"),
    ('x', 6, "SubClassOf(ObjectSomeValuesFrom($r $A) $A)"),
    ('Q', 10, "SubClassOf($A ObjectSomeValuesFrom($r $E))"),
    ('Q', 1, "ObjectPropertyRange($r $A)"),
];

/// Unions, complements and loops, each on the side where it needs no reasoning by cases.
const HORN_BOOLEANS: &[Rule] = &[
    ('X', 4, "SubClassOf(ObjectUnionOf($E $E) $A)"),
    ('X', 2, "SubClassOf(ObjectSomeValuesFrom($r ObjectUnionOf($A $A)) $A)"),
    ('X', 3, "SubClassOf($A ObjectComplementOf($E))"),
    ('X', 3, "SubClassOf($A ObjectHasSelf($r))"),
    ('x', 2, "ObjectPropertyRange($r $A)"),
    ('Q', 3, "SubClassOf($A ObjectUnionOf($A $A))"),
];

/// Expressions over names of their own, which behave as class names do.
const OPAQUE: &[Rule] = &[
    ('E', 4, "ObjectUnionOf(:X0 :X1)"),
    ('E', 4, "ObjectComplementOf(DataHasValue(:d1 \"1\"^^xsd:integer))"),
    ('E', 4, "DataHasValue(:d0 \"1\"^^xsd:integer)"),
    ('E', 4, "ObjectHasSelf(:loop)"),
];

const ASSERTIONS: &[Rule] = &[
    ('X', 8, "ClassAssertion($E $i)"),
    ('X', 8, "ObjectPropertyAssertion($r $i $i)"),
    ('X', 2, "SameIndividual($i $i)"),
    ('X', 1, "DifferentIndividuals($i $i)"),
    ('X', 2, "SubClassOf($A ObjectHasValue($r $i))"),
    ('X', 1, "SubClassOf(ObjectHasValue($r $i) $A)"),
    ('Q', 20, "ClassAssertion($E $i)"),
    ('Q', 5, "ObjectPropertyAssertion($r $i $i)"),
    ('Q', 2, "SameIndividual($i $i)"),
    ('Q', 2, "SubClassOf(owl:Thing owl:Nothing)"),
];

const PROPERTY_AXIOMS: &[Rule] = &[
    ('X', 30, "SubObjectPropertyOf(:r$n :r$n)"),
    ('X', 10, "EquivalentObjectProperties(:r$n :r$n)"),
    ('X', 5, "TransitiveObjectProperty(:r$n)"),
    ('X', 5, "ObjectPropertyDomain(:r$n $A)"),
    ('Q', 25, "EquivalentObjectProperties(:r$n :r$n)"),
    ('Q', 10, "SubObjectPropertyOf(:r$n :r$n)"),
    ('Q', 10, "TransitiveObjectProperty(:r$n)"),
    ('Q', 10, "ObjectPropertyDomain(:r$n $A)"),
];

const DIFFERENT_INDIVIDUALS: &[Rule] = &[
    ('X', 25, "ClassAssertion($A $i)"),
    ('X', 3, "SameIndividual($i $i)"),
    ('X', 3, "DifferentIndividuals($i $i)"),
    ('x', 8, "DisjointClasses($A $A)"),
    ('Q', 150, "DifferentIndividuals($i $i)"),
];

const MORE_ASSERTIONS: &[Rule] = &[
    ('X', 3, "NegativeObjectPropertyAssertion($r $i $i)"),
    ('X', 1, "DifferentIndividuals(:i0 :i1 :i2)"),
    ('X', 3, "ClassAssertion($E _:x)"),
    ('X', 1, "ClassAssertion($E _:y)"),
    ('X', 2, "ObjectPropertyAssertion($r $i _:x)"),
    ('X', 1, "ObjectPropertyAssertion($r _:y $i)"),
    ('X', 1, "ObjectPropertyAssertion($r _:x _:y)"),
    ('X', 2, "ClassAssertion(ObjectComplementOf($E) $i)"),
    ('Q', 6, "ClassAssertion($E $i)"),
    ('Q', 4, "DifferentIndividuals($i $i)"),
    ('Q', 1, "DifferentIndividuals(:i0 :i1 :i2)"),
    ('Q', 4, "NegativeObjectPropertyAssertion($r $i $i)"),
];

const EL_NOMINALS: &[Rule] = &[
    ('E', 3, "ObjectOneOf($i)"),
    ('E', 3, "ObjectHasValue($r $i)"),
    ('E', 1, "ObjectSomeValuesFrom(owl:topObjectProperty $E)"),
    ('x', 3, "ObjectPropertyRange($r $E)"),
    ('Q', 2, "DifferentIndividuals($i $i)"),
];

const NOMINALS: &[Rule] = &[
    ('E', 3, "ObjectOneOf($i)"),
    ('E', 3, "ObjectOneOf($i $i)"),
    ('E', 2, "ObjectHasValue($r $i)"),
    ('e', 1, "ObjectComplementOf($E)"),
    ('e', 1, "ObjectAllValuesFrom($r $E)"),
    ('x', 1, "InverseFunctionalObjectProperty($r)"),
    ('x', 1, "DifferentIndividuals($i $i)"),
    ('Q', 3, "ClassAssertion($E $i)"),
    ('Q', 1, "SameIndividual($i $i)"),
];

const INVERSES: &[Rule] = &[
    ('r', 5, "ObjectInverseOf($p)"),
    ('X', 3, "InverseObjectProperties($p $p)"),
    ('X', 2, "SymmetricObjectProperty($r)"),
    ('x', 4, "SubClassOf($A ObjectSomeValuesFrom($r $A))"),
    ('x', 3, "SubClassOf(ObjectSomeValuesFrom($r $A) $A)"),
    ('x', 1, "ObjectPropertyDomain($r $A)"),
    ('x', 1, "ObjectPropertyRange($r $A)"),
    ('Q', 1, "InverseObjectProperties($p $p)"),
    ('Q', 1, "SymmetricObjectProperty($r)"),
];

const ONLY: &[Rule] = &[
    ('X', 8, "SubClassOf($A ObjectAllValuesFrom($r $E))"),
    ('E', 1, "ObjectAllValuesFrom($r $E)"),
    ('x', 5, "SubClassOf($A ObjectSomeValuesFrom($r $A))"),
    ('x', 1, "TransitiveObjectProperty($r)"),
    ('Q', 3, "SubClassOf($A ObjectAllValuesFrom($r $E))"),
];

const FUNCTIONALITY: &[Rule] = &[
    ('X', 8, "FunctionalObjectProperty($r)"),
    ('X', 1, "InverseFunctionalObjectProperty($r)"),
    ('X', 2, "SubClassOf($A ObjectMaxCardinality(1 $r $A))"),
    ('x', 14, "SubClassOf($A ObjectSomeValuesFrom($r $A))"),
    ('x', 4, "SubClassOf(ObjectSomeValuesFrom($r ObjectIntersectionOf($A $A)) $A)"),
    ('x', 1, "InverseObjectProperties($p $p)"),
    ('x', 2, "DisjointClasses($A $A)"),
    ('Q', 6, "SubClassOf($A ObjectSomeValuesFrom($r ObjectIntersectionOf($A $A)))"),
    ('Q', 1, "FunctionalObjectProperty($r)"),
    ('Q', 1, "InverseFunctionalObjectProperty($r)"),
];

const CHARACTERISTICS: &[Rule] = &[
    ('X', 2, "SymmetricObjectProperty($r)"),
    ('X', 3, "AsymmetricObjectProperty($r)"),
    ('X', 1, "ReflexiveObjectProperty($r)"),
    ('X', 2, "IrreflexiveObjectProperty($r)"),
    ('X', 3, "DisjointObjectProperties($r $r)"),
    ('x', 4, "SubObjectPropertyOf($r $r)"),
    ('x', 1, "InverseObjectProperties($p $p)"),
    ('x', 1, "FunctionalObjectProperty($r)"),
    ('x', 2, "SubClassOf($A ObjectHasSelf($r))"),
    ('Q', 1, "AsymmetricObjectProperty($r)"),
    ('Q', 1, "ReflexiveObjectProperty($r)"),
    ('Q', 1, "IrreflexiveObjectProperty($r)"),
    ('Q', 2, "DisjointObjectProperties($r $r)"),
];

const BOOLEANS: &[Rule] = &[
    ('E', 5, "ObjectUnionOf($E $E)"),
    ('E', 4, "ObjectComplementOf($E)"),
    ('E', 2, "ObjectAllValuesFrom($r $E)"),
    ('X', 4, "SubClassOf($A ObjectUnionOf($E $E))"),
    ('X', 1, "DisjointUnion($A $A $A)"),
    ('x', 1, "DisjointClasses($A $A)"),
    ('Q', 1, "DisjointUnion($A $A $A)"),
];

const CARDINALITIES: &[Rule] = &[
    ('E', 3, "ObjectMinCardinality($n $r $E)"),
    ('E', 1, "ObjectMinCardinality($n $r)"),
    ('E', 3, "ObjectMaxCardinality($n $r $E)"),
    ('E', 1, "ObjectMaxCardinality($n $r)"),
    ('E', 1, "ObjectExactCardinality($n $r $A)"),
    ('X', 3, "SubClassOf($A ObjectMinCardinality(2 $r $A))"),
    ('X', 3, "SubClassOf($A ObjectMaxCardinality($n $r))"),
    ('x', 5, "SubClassOf($A ObjectSomeValuesFrom($r $A))"),
    ('x', 2, "DisjointClasses($A $A)"),
    ('Q', 4, "SubClassOf($A $E)"),
];

const SELF: &[Rule] = &[
    ('E', 6, "ObjectHasSelf($r)"),
    ('x', 1, "ReflexiveObjectProperty($r)"),
    ('x', 1, "IrreflexiveObjectProperty($r)"),
    ('x', 1, "ObjectPropertyRange($r $A)"),
    ('x', 1, "FunctionalObjectProperty($r)"),
    ('x', 1, "InverseObjectProperties($p $p)"),
    ('x', 1, "SubObjectPropertyOf(ObjectPropertyChain($r $r) $r)"),
];

/// A key needs many things at once, so most patterns agree on their names.
const KEYS: &[Rule] = &[
    ('X', 10, "HasKey($A (:r0) ())"),
    ('X', 10, "HasKey($A () (:d0))"),
    ('X', 4, "HasKey($E ($r) ($d))"),
    ('X', 4, "HasKey($E () ($d))"),
    ('x', 14, "ClassAssertion($A :i0)"),
    ('x', 14, "ClassAssertion($A :i1)"),
    ('x', 6, "ObjectPropertyAssertion(:r0 $i :i2)"),
    ('x', 3, "ObjectPropertyAssertion($r $i $i)"),
    ('x', 8, "DataPropertyAssertion(:d0 $i \"1\"^^xsd:integer)"),
    ('x', 2, "DataPropertyAssertion($d $i $v)"),
    ('x', 2, "SubClassOf($A DataSomeValuesFrom($d DataOneOf($v $v)))"),
    ('x', 6, "SubClassOf($A DataHasValue(:d0 \"1\"^^xsd:integer))"),
    ('x', 6, "SubClassOf($A ObjectHasValue(:r0 :i2))"),
    ('x', 1, "DifferentIndividuals($i $i)"),
    ('Q', 50, "SameIndividual(:i0 :i1)"),
    ('Q', 20, "ClassAssertion($A $i)"),
    ('Q', 6, "HasKey($A ($r) ($d))"),
];

const DATA: &[Rule] = &[
    ('E', 6, "DataSomeValuesFrom($d $D)"),
    ('E', 4, "DataHasValue($d $v)"),
    ('E', 2, "DataAllValuesFrom($d $D)"),
    ('E', 1, "DataMinCardinality($n $d $D)"),
    ('E', 1, "DataMaxCardinality($n $d)"),
    ('E', 1, "DataExactCardinality($n $d $D)"),
    ('X', 2, "SubDataPropertyOf($d $d)"),
    ('X', 1, "EquivalentDataProperties($d $d)"),
    ('X', 1, "DisjointDataProperties(:d0 :d1)"),
    ('X', 2, "DataPropertyDomain($d $A)"),
    ('X', 3, "DataPropertyRange($d $D)"),
    ('X', 2, "FunctionalDataProperty($d)"),
    ('X', 2, "DataPropertyAssertion($d $i $v)"),
    ('X', 1, "NegativeDataPropertyAssertion($d $i $v)"),
    ('D', 4, "DatatypeRestriction(xsd:integer xsd:minInclusive \"$n\"^^xsd:integer)"),
    ('D', 2, "DatatypeRestriction(xsd:integer xsd:maxInclusive \"$n\"^^xsd:integer)"),
    ('D', 2, "DatatypeRestriction(xsd:integer xsd:maxExclusive \"$n\"^^xsd:integer)"),
    (
        'D',
        3,
        "DatatypeRestriction(xsd:integer xsd:minExclusive \"0\"^^xsd:integer xsd:maxInclusive \"$n\"^^xsd:integer)",
    ),
    ('D', 3, "DataOneOf($v $v)"),
    ('D', 1, "DataComplementOf($D)"),
    ('D', 1, "DataUnionOf($D $D)"),
    ('D', 1, "DataIntersectionOf($D $D)"),
    ('D', 1, "xsd:nonNegativeInteger"),
    ('D', 1, "xsd:string"),
    ('D', 1, "xsd:boolean"),
    ('v', 1, "\"$n\"^^xsd:int"),
    ('v', 1, "\"$n.0\"^^xsd:decimal"),
    ('v', 1, "\"1\""),
    ('v', 1, "\"true\"^^xsd:boolean"),
    ('Q', 4, "SubClassOf($A $E)"),
    ('Q', 2, "ClassAssertion($E $i)"),
    ('Q', 1, "DataPropertyAssertion($d $i $v)"),
    ('Q', 1, "NegativeDataPropertyAssertion($d $i $v)"),
    ('Q', 1, "SubDataPropertyOf($d $d)"),
    ('Q', 1, "EquivalentDataProperties($d $d)"),
    ('Q', 1, "DisjointDataProperties(:d0 :d1)"),
    ('Q', 1, "DataPropertyDomain($d $A)"),
    ('Q', 1, "DataPropertyRange($d $D)"),
    ('Q', 1, "FunctionalDataProperty($d)"),
];
