use super::{explain, minas};

#[track_caller]
fn assert_exact(axioms: &[&str], query: &str, expected: &[&[usize]]) {
    let answer = explain(axioms, query);
    assert_eq!(minas(&answer), expected);
    assert!(answer.is_exact(), "{:?}", answer.left_out);
}

#[test]
fn unions_on_the_left_are_split() {
    let axioms =
        ["SubClassOf(:A :V)", "SubClassOf(:B :V)", "SubClassOf(ObjectSomeValuesFrom(:r :V) :W)"];
    assert_exact(&axioms, "A or B SubClassOf V", &[&[0, 1]]);
    assert_exact(&axioms, "r some (A or B) SubClassOf W", &[&[0, 1, 2]]);
    assert_exact(&axioms, "A or W SubClassOf V or W", &[&[0]]);
    assert_exact(&axioms, "A or W SubClassOf V", &[]);
}

#[test]
fn complements_on_the_right_move_to_the_left() {
    let axioms = ["SubClassOf(:A :V)", "DisjointClasses(:V :B)"];
    assert_exact(&axioms, "A SubClassOf V and (not B)", &[&[0, 1]]);
    assert_exact(&axioms, "not V SubClassOf not A", &[&[0]]);
    assert_exact(&axioms, "owl:Thing SubClassOf V or (not A)", &[&[0]]);
}

#[test]
fn what_is_not_decided_is_named() {
    let axioms = ["SubClassOf(:A ObjectSomeValuesFrom(:r :B))", "DisjointClasses(:B :C)"];
    let answer = explain(&axioms, "A SubClassOf r some (not C)");
    assert_eq!(answer.left_out.query_constructs, ["ObjectComplementOf"]);
}

#[test]
fn literals_compare_by_value() {
    let axioms = [
        r#"SubClassOf(:A DataHasValue(:mg "2.50"^^xsd:decimal))"#,
        r#"SubClassOf(DataHasValue(:mg "2.5"^^xsd:decimal) :B)"#,
        r#"SubClassOf(DataHasValue(:mg "2.5"^^xsd:double) :C)"#,
        r#"SubClassOf(:D DataHasValue(owl:bottomDataProperty "1"))"#,
    ];
    assert_exact(&axioms, "A SubClassOf B", &[&[0, 1]]);
    assert_exact(&axioms, "A SubClassOf C", &[]);
    assert_exact(&axioms, "D SubClassOf owl:Nothing", &[&[3]]);
}

#[test]
fn individuals_differ_by_all_that_their_sameness_would_contradict() {
    let axioms = [
        "DifferentIndividuals(:a :b)",
        "ObjectPropertyAssertion(:r :c :a)",
        "SubClassOf(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:P :Q)) owl:Nothing)",
        "ClassAssertion(:P :a)",
        "ClassAssertion(:Q :b)",
    ];
    assert_exact(&axioms, "a DifferentFrom b", &[&[0], &[1, 2, 3, 4]]);
}
