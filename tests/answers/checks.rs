use elpin::{AllowedEquivalences, Budget, Check, CheckOptions, Expectation, Reasoner};

use super::ontology;

fn check(axioms: &[&str], equivalences: AllowedEquivalences) -> Check {
    let mut options = CheckOptions::default();
    options.equivalences = equivalences;
    Reasoner::new(&ontology(axioms)).check(&options, None, &Budget::default())
}

fn repairs(check: &Check) -> Vec<Vec<usize>> {
    check.repairs.repairs.iter().map(|it| it.axioms.iter().map(|it| it.index()).collect()).collect()
}

#[test]
fn a_repair_ends_what_the_failure_hid() {
    let inconsistent = ["ClassAssertion(:A :a)", "SubClassOf(:A owl:Nothing)"];
    assert_eq!(repairs(&check(&inconsistent, AllowedEquivalences::All)), [[1]]);
    let incoherent = ["SubClassOf(:A owl:Nothing)", "EquivalentClasses(:A :B)"];
    assert_eq!(repairs(&check(&incoherent, AllowedEquivalences::None)), [[0, 1]]);
}

#[test]
fn a_set_of_equivalent_classes_is_one_cause() {
    let ring: Vec<String> =
        (0..20).map(|it| format!("SubClassOf(:C{it} :C{})", (it + 1) % 20)).collect();
    let ring: Vec<&str> = ring.iter().map(String::as_str).collect();
    let check = check(&ring, AllowedEquivalences::None);
    assert_eq!((check.failures.len(), check.causes.len(), repairs(&check)[0].len()), (19, 1, 1));
}

#[test]
fn an_equivalence_with_thing_fails() {
    assert!(check(&["SubClassOf(owl:Thing :A)"], AllowedEquivalences::AssertedOnly).failed);
    assert!(check(&["EquivalentClasses(owl:Thing :A)"], AllowedEquivalences::AssertedOnly).passed);
}

#[test]
fn a_check_is_exact_if_nothing_can_lead_to_a_contradiction() {
    let mut axioms = vec![
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        "SubClassOf(:A ObjectSomeValuesFrom(:r :C))",
        "FunctionalObjectProperty(:r)",
    ];
    assert!(check(&axioms, AllowedEquivalences::All).is_exact());
    axioms.push("DisjointClasses(:B :C)");
    assert_eq!(check(&axioms, AllowedEquivalences::All).left_out.axioms.len(), 1);
}

#[test]
fn a_rule_that_the_baseline_may_have_met_is_not_surely_old() {
    let old = ontology(&["SubClassOf(:A ObjectUnionOf(:B :C))", "SubClassOf(:C :B)"]);
    let new = ontology(&["Declaration(Class(:A))", "SubClassOf(:C :B)"]);
    let mut options = CheckOptions::default();
    options.only_new = true;
    options.expectations.push(Expectation::new(new.subsumption("A", "B").unwrap(), true));
    let check = Reasoner::new(&new).check(&options, Some(old), &Budget::default());
    assert_eq!((check.is_exact(), check.left_out.in_baseline), (false, 1));
}

#[test]
fn a_class_that_meets_the_definition_it_is_the_genus_of_is_equivalent() {
    let axioms = [
        "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))",
        "SubClassOf(:B ObjectSomeValuesFrom(:r :C))",
    ];
    assert!(check(&axioms, AllowedEquivalences::AssertedOnly).failed);
}
