//! Axioms as people type them, and files of rules.

use elpin::{NameError, Ontology, ReadError, read_el_rules};

use crate::*;

fn anatomy() -> Ontology {
    let labels = [
        ("H", "heart"),
        ("HN", "head and neck"),
        ("HD", "head"),
        ("N", "neck"),
        ("T", "Type I cell (lung)"),
        ("K", "Crohn's disease"),
        ("F", "5' cap # 2"),
        ("p", "part of"),
        ("a", "patient one"),
    ];
    let labels =
        labels.map(|(name, label)| format!("AnnotationAssertion(rdfs:label :{name} \"{label}\")"));
    read(functional(&format!(
        "{} SubClassOf(:H :HN) SubClassOf(:HD :N) SubClassOf(:T ObjectUnionOf(:K :F))
         ObjectPropertyAssertion(:p :a :b) SubObjectPropertyOf(:p :q) DataPropertyAssertion(:d :a \"1\")
         Declaration(Class(<http://purl.obolibrary.org/obo/GO_1>))",
        labels.concat()
    )))
}

#[test]
fn manchester_syntax_means_what_functional_syntax_does() {
    let cases = [
        ("heart SubClassOf: 'part of' some GO:1", "SubClassOf(:H ObjectSomeValuesFrom(:p GO:1))"),
        (
            "heart subclassof part of some head and neck",
            "SubClassOf(:H ObjectSomeValuesFrom(:p :HN))",
        ),
        (
            "'head' and 'neck' SubClassOf Nothing",
            "SubClassOf(ObjectIntersectionOf(:HD :N) owl:Nothing)",
        ),
        (
            "p some H and N or not T EquivalentTo <http://e/K>",
            "EquivalentClasses(:K ObjectUnionOf(ObjectComplementOf(:T) ObjectIntersectionOf(:N ObjectSomeValuesFrom(:p :H))))",
        ),
        ("Type I cell (lung) DisjointWith (Crohn's disease)", "DisjointClasses(:T :K)"),
        (
            "'Crohn's disease' SubClassOf 'Crohn\\'s disease' and “heart”",
            "SubClassOf(:K ObjectIntersectionOf(:K :H))",
        ),
        (
            "5' cap # 2 SubClassOf '5' cap # 2' or {b}",
            "SubClassOf(:F ObjectUnionOf(:F ObjectOneOf(:b)))",
        ),
        ("patient one Type Type I cell (lung)", "ClassAssertion(:T :a)"),
        (
            "a Types: p value b and d value 5",
            "ClassAssertion(ObjectIntersectionOf(ObjectHasValue(:p :b) DataHasValue(:d \"5\"^^xsd:integer)) :a)",
        ),
        ("patient one part of b", "ObjectPropertyAssertion(:p :a :b)"),
        ("a d \"x\"@en", "DataPropertyAssertion(:d :a \"x\"@en)"),
        ("a SameAs b", "SameIndividual(:b :a)"),
        ("a DifferentFrom: b", "DifferentIndividuals(:a :b)"),
        ("part of o q SubPropertyOf q", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :q)"),
        ("q EquivalentTo part of", "EquivalentObjectProperties(:p :q)"),
        ("Transitive: part of", "TransitiveObjectProperty(:p)"),
        ("DisjointClasses: heart, head, neck", "DisjointClasses(:H :HD :N)"),
        (
            "Class: H SubClassOf: owl:topObjectProperty some (q Self)",
            "SubClassOf(:H ObjectSomeValuesFrom(owl:topObjectProperty ObjectHasSelf(:q)))",
        ),
    ];
    let ontology = anatomy();
    let mut seen = Vec::new();
    for (manchester, functional) in cases {
        let [query, expected] = [manchester, functional]
            .map(|text| ontology.parse_el_axiom(text).unwrap_or_else(|error| panic!("{error}")));
        assert_eq!(query, expected, "{manchester}");
        assert!(!seen.contains(&query));
        seen.push(query);
    }
    assert_eq!(
        ontology.parse_el_axiom("heart SubClassOf neck").unwrap(),
        ontology.subsumption("H", "N").unwrap()
    );
}

#[test]
fn an_axiom_outside_the_profile_can_be_named_but_not_asked() {
    let text = "Prefix(:=<http://e/>) Ontology(SubClassOf(:H
        DataSomeValuesFrom(:d DataUnionOf(xsd:int DataComplementOf(xsd:string)))))";
    let ontology = elpin::Loader::default().load_bytes("data.ofn", text.as_bytes()).unwrap();
    let typed = "H SubClassOf d some (xsd:int or not xsd:string)";
    assert_eq!(ontology.find_stated(typed).ok(), ontology.axioms().next());
    let Err(ReadError::Unsupported { cause, .. }) = ontology.parse_el_axiom(typed) else {
        panic!("it was taken as a query")
    };
    assert_eq!(cause.construct, "DataSomeValuesFrom");
}

#[test]
fn every_axiom_is_found_by_its_functional_form() {
    for name in [CONSTRUCTS[0], "roles.krss", "mapping.obo"] {
        let ontology = load(data(name));
        for axiom in ontology.axioms() {
            let text = ontology.functional(axiom);
            assert_eq!(
                ontology.find_stated(&text).unwrap_or_else(|error| panic!("{error}")),
                axiom
            );
        }
    }
    assert!(matches!(
        anatomy().find_stated("neck SubClassOf head"),
        Err(ReadError::NotStated { .. })
    ));
}

#[test]
fn the_other_side_tells_a_property_from_a_class_of_the_same_name() {
    let ontology = load(data(CONSTRUCTS[0]));
    assert_eq!(
        ontology.find_stated("d DisjointWith f").unwrap(),
        ontology.find_stated("DisjointDataProperties(:d :f)").unwrap()
    );
    assert_eq!(
        ontology.find_stated("d DisjointWith A").unwrap(),
        ontology.find_stated("DisjointClasses(:A :D)").unwrap()
    );
}

#[test]
fn an_unknown_name_comes_with_its_column_and_the_nearest_ones() {
    let error = anatomy().parse_el_axiom("heart SubClassOf part of some head nd neck").unwrap_err();
    let ReadError::Name { at, cause, .. } = error else { panic!("{error}") };
    assert_eq!(at.column, Some(31));
    let NameError::Unknown { name, nearest, .. } = *cause else { panic!("{cause}") };
    assert_eq!((&*name, &*nearest[0]), ("head nd neck", "head and neck (HN)"));
}

#[test]
fn a_malformed_axiom_is_refused() {
    let cases = [
        ("", "column 1: expected an axiom"),
        ("heart neck", "column 1: expected an axiom"),
        ("SubClassOf heart", "column 1: expected a class expression"),
        ("heart SubClassOf", "column 17: expected a class expression"),
        ("heart SubClassOf (neck", "column 23: expected ')'"),
        ("heart SubClassOf neck, head", "column 22: expected 'and', 'or' or the end"),
        ("heart SubClassOf prt of some neck", "column 18: unknown property 'prt of'"),
        ("c p b", "column 1: unknown individual 'c'"),
        ("SubClassOf(:H :Z)", "column 15: unknown class ':Z'"),
    ];
    for (text, expected) in cases {
        assert_mentions(&anatomy().parse_el_axiom(text).unwrap_err().to_string(), &[expected]);
    }
}

#[test]
fn rules_have_markers_and_comments() {
    let text = "# Expectations\r\n\r\nmust: heart SubClassOf neck # why\r\n  Must not H SubClassOf '5\\' cap # 2'\r\n\
                - neck SubClassOf heart\r\n+head SubClassOf Crohn's disease # it's so\r\nmust not H SubClassOf not N\r\n\
                head SubClassOf neck";
    let folder = folder(&[("good", text), ("bad", "\nmust not: heart SubClassOf nck\n")]);
    let ontology = anatomy();
    let rules = read_el_rules(folder.path().join("good"), &ontology).unwrap();
    let found: Vec<_> =
        rules.iter().map(|rule| (rule.line, rule.must_follow, &*rule.text)).collect();
    let expected = [
        (3, true, "heart SubClassOf neck"),
        (4, false, "H SubClassOf '5\\' cap # 2'"),
        (5, false, "neck SubClassOf heart"),
        (6, true, "head SubClassOf Crohn's disease"),
        (7, false, "H SubClassOf not N"),
        (8, true, "head SubClassOf neck"),
    ];
    assert_eq!(found, expected);
    assert_eq!(rules[1].query, ontology.subsumption("H", "F").unwrap());
    let error = read_el_rules(folder.path().join("bad"), &ontology).unwrap_err();
    assert_mentions(&error.to_string(), &["bad:2:28: unknown class 'nck'"]);
}
