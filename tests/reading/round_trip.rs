//! Every axiom and name that is printed can be typed back.

use elpin::Ontology;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::*;

/// Each constructor of OWL 2. A capital letter between percent signs stands for a term of that sort.
const GRAMMAR: [(char, &[&str]); 13] = [
    (
        'N',
        &[
            ":A",
            ":B",
            ":C",
            ":and",
            ":x",
            ":A_and_B",
            "o:A",
            "o:Thing",
            "<http://purl.obolibrary.org/obo/GO_1>",
            "owl:Thing",
            "owl:Nothing",
        ],
    ),
    ('R', &[":r", ":s", ":x", ":a_b", "o:r", "owl:topObjectProperty"]),
    ('D', &[":d", ":c", "o:d", "owl:bottomDataProperty"]),
    ('I', &[":a", ":b", ":x", ":5", "o:a", "_:n"]),
    ('T', &["xsd:integer", "rdfs:Literal", ":T", "owl:real"]),
    (
        'L',
        &[
            "\"1\"^^xsd:int",
            "\"a \\\"b\\\" \\\\u000A\"",
            "\"two\nlines\"@en",
            "\"1/2\"^^owl:rational",
            "\"x, y)\"^^o:U",
            "\"\"",
        ],
    ),
    ('P', &["%R%", "%R%", "ObjectInverseOf(%R%)"]),
    ('V', &["Variable(<urn:swrl:var#x>)", "Variable(:y)"]),
    (
        'C',
        &[
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "%N%",
            "ObjectIntersectionOf(%C% %C%)",
            "ObjectUnionOf(%C% %C% %N%)",
            "ObjectIntersectionOf(%C%)",
            "ObjectUnionOf()",
            "ObjectComplementOf(%C%)",
            "ObjectOneOf(%I% %I%)",
            "ObjectOneOf()",
            "ObjectSomeValuesFrom(%P% %C%)",
            "ObjectAllValuesFrom(%P% %C%)",
            "ObjectHasValue(%P% %I%)",
            "ObjectHasSelf(%P%)",
            "ObjectMinCardinality(1 %P%)",
            "ObjectMaxCardinality(2 %P% %C%)",
            "ObjectExactCardinality(0 %P% %C%)",
            "DataSomeValuesFrom(%D% %G%)",
            "DataAllValuesFrom(%D% %G%)",
            "DataHasValue(%D% %L%)",
            "DataMinCardinality(1 %D% %G%)",
            "DataMaxCardinality(2 %D%)",
            "DataExactCardinality(3 %D% %G%)",
        ],
    ),
    (
        'G',
        &[
            "%T%",
            "%T%",
            "%T%",
            "DataIntersectionOf(%G% %G%)",
            "DataUnionOf(%G% %G%)",
            "DataComplementOf(%G%)",
            "DataOneOf(%L% %L%)",
            "DatatypeRestriction(%T% xsd:minInclusive %L% xsd:maxExclusive %L%)",
            "DatatypeRestriction(%T% rdf:langRange %L% :facet %L%)",
        ],
    ),
    ('W', &["%V%", "%I%"]),
    (
        'M',
        &[
            "ClassAtom(%C% %W%)",
            "DataRangeAtom(%G% %V%)",
            "ObjectPropertyAtom(%P% %W% %W%)",
            "DataPropertyAtom(%D% %W% %L%)",
            "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> %V% %L% %V%)",
            "BuiltInAtom(:own %V%)",
            "SameIndividualAtom(%W% %W%)",
            "DifferentIndividualsAtom(%W% %W%)",
        ],
    ),
    (
        'A',
        &[
            "SubClassOf(%C% %C%)",
            "EquivalentClasses(%C% %C%)",
            "EquivalentClasses(%C% %C% %C%)",
            "DisjointClasses(%C% %C%)",
            "DisjointClasses(%C% %C% %C%)",
            "DisjointUnion(%N% %C% %C%)",
            "SubObjectPropertyOf(%P% %P%)",
            "SubObjectPropertyOf(ObjectPropertyChain(%P% %P%) %P%)",
            "SubObjectPropertyOf(ObjectPropertyChain(%P%) %P%)",
            "EquivalentObjectProperties(%P% %P%)",
            "EquivalentObjectProperties(%P% %P% %P%)",
            "DisjointObjectProperties(%P% %P%)",
            "DisjointObjectProperties(%P% %P% %P%)",
            "InverseObjectProperties(%P% %P%)",
            "ObjectPropertyDomain(%P% %C%)",
            "ObjectPropertyRange(%P% %C%)",
            "FunctionalObjectProperty(%P%)",
            "InverseFunctionalObjectProperty(%P%)",
            "ReflexiveObjectProperty(%P%)",
            "IrreflexiveObjectProperty(%P%)",
            "SymmetricObjectProperty(%P%)",
            "AsymmetricObjectProperty(%P%)",
            "TransitiveObjectProperty(%P%)",
            "SubDataPropertyOf(%D% %D%)",
            "EquivalentDataProperties(%D% %D%)",
            "DisjointDataProperties(%D% %D%)",
            "DisjointDataProperties(%D% %D% %D%)",
            "DataPropertyDomain(%D% %C%)",
            "DataPropertyRange(%D% %G%)",
            "FunctionalDataProperty(%D%)",
            "DatatypeDefinition(:T %G%)",
            "HasKey(%C% (%P% %P%) (%D%))",
            "HasKey(%C% () ())",
            "SameIndividual(%I% %I%)",
            "SameIndividual(%I% %I% %I%)",
            "DifferentIndividuals(%I% %I%)",
            "DifferentIndividuals(%I% %I% %I%)",
            "ClassAssertion(%C% %I%)",
            "ObjectPropertyAssertion(%P% %I% %I%)",
            "NegativeObjectPropertyAssertion(%P% %I% %I%)",
            "DataPropertyAssertion(%D% %I% %L%)",
            "NegativeDataPropertyAssertion(%D% %I% %L%)",
            "DLSafeRule(Body(%M% %M%) Head(%M%))",
            "DLSafeRule(Body() Head(%M%))",
        ],
    ),
];

/// Labels that are shared, or look like syntax, like another name or like an expression.
const LABELS: [&str; 30] = [
    "water",
    "water",
    "Water",
    "head",
    "neck",
    "head and neck",
    "not head",
    "head value",
    "A",
    "b",
    "r",
    "GO:1",
    "water (A)",
    "some",
    "that",
    "subclassof",
    "Type",
    "SameAs",
    "it's",
    "5' \\\"cap\\\" \\\\",
    " two\nlines ",
    "true",
    "7",
    "-",
    "must",
    "a: b",
    "",
    "(x), {y}",
    "心臓",
    "inverse",
];

/// Spells a term of a sort. Once the choices run out, each is the first, which is no recursion.
fn spell(sort: char, choices: &mut impl Iterator<Item = Index>) -> String {
    let &(_, forms) = GRAMMAR.iter().find(|rule| rule.0 == sort).unwrap();
    let form = choices.next().map_or(forms[0], |choice| *choice.get(forms));
    let part = |(at, part): (usize, &str)| {
        if at % 2 == 0 { part.to_owned() } else { spell(part.chars().next().unwrap(), choices) }
    };
    form.split('%').enumerate().map(part).collect()
}

fn documents() -> impl Strategy<Value = String> {
    let axiom = vec(any::<Index>(), 1..30).prop_map(|it| spell('A', &mut it.into_iter()));
    let named = GRAMMAR[..5].iter().flat_map(|rule| rule.1).filter(|name| !name.starts_with("_:"));
    let label =
        (select(named.collect::<Vec<_>>()), select(&LABELS[..]), select(&["", "", "@pt"][..]));
    let label = label.prop_map(|(entity, text, language)| {
        format!("AnnotationAssertion(rdfs:label {entity} \"{text}\"{language})")
    });
    (vec(axiom, 1..20), vec(label, 0..25)).prop_map(|(axioms, labels)| {
        format!("Prefix(o:=<http://other/>)\n{}", functional(&[axioms, labels].concat().join("\n")))
    })
}

/// What was printed and did not lead back.
pub fn failures(ontology: &Ontology) -> Vec<String> {
    let mut failures = Vec::new();
    for axiom in ontology.axioms() {
        for text in [ontology.manchester(axiom), ontology.functional(axiom)] {
            match ontology.find_stated(&text) {
                Ok(found) if found == axiom => {}
                other => failures.push(format!("{text}: {:?}", other.map_err(|it| it.to_string()))),
            }
        }
    }
    for class in ontology.classes().filter(|class| ontology.outdated_names(class).is_empty()) {
        let query = ontology.subsumption(class, "owl:Thing").unwrap();
        let text = ontology.query_text(query);
        let name = text.rsplit_once(" SubClassOf ").unwrap().0;
        if ontology.subsumption(name, "owl:Thing") != Ok(query) {
            failures.push(format!("{name} is not <{class}>"));
        }
    }
    failures
}

#[test]
fn any_axiom_with_any_labels_can_be_typed_back() {
    let config = Config {
        cases: 300,
        max_shrink_iters: 300,
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&documents(), |document| {
        prop_assert_eq!(failures(&read(document)), [""; 0]);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn the_axioms_of_each_syntax_can_be_typed_back() {
    for name in CONSTRUCTS.into_iter().chain(["mapping.obo", "roles.krss"]) {
        assert_eq!(failures(&load(data(name))), [""; 0], "{name}");
    }
}

#[test]
fn a_name_says_no_more_than_it_must() {
    let labels =
        [("A", "water"), ("B", "water"), ("H", "head"), ("N", "neck"), ("HN", "head and neck")];
    let labels =
        labels.map(|(name, label)| format!("AnnotationAssertion(rdfs:label :{name} \"{label}\")"));
    let ontology = read(functional(&format!(
        "{} SubClassOf(:A :H) Declaration(Class(:B)) EquivalentClasses(:HN ObjectIntersectionOf(:H :N))
         AnnotationAssertion(rdfs:label :Cheese \"Queijo\"@pt) AnnotationAssertion(rdfs:label :Q42 \"Comida\"@pt)
         SubClassOf(:Cheese :Q42) NegativeObjectPropertyAssertion(:r :a :b)
         SubClassOf(:N DataSomeValuesFrom(:d DatatypeRestriction(xsd:int xsd:minInclusive \"1\"^^xsd:int)))
         DLSafeRule(Body(ClassAtom(:H Variable(<urn:swrl:var#x>))) Head(ObjectPropertyAtom(:r Variable(<urn:swrl:var#x>) :a)))",
        labels.concat()
    )));
    let printed: Vec<String> = ontology.axioms().map(|axiom| ontology.manchester(axiom)).collect();
    let expected = [
        "water (A) SubClassOf head",
        "'head and neck' EquivalentTo 'head' and neck",
        "Cheese SubClassOf Comida",
        "not (a r b)",
        "neck SubClassOf d some xsd:int[>= \"1\"^^xsd:int]",
        "Rule: head(?x) -> r(?x, a)",
    ];
    assert_eq!(printed, expected);
}
