use elpin::{Budget, Cancel, ExplainOptions, Reasoner};

use super::{explain, ontology};

fn left_out(axioms: &[&str]) -> Vec<usize> {
    let left_out = explain(axioms, "A SubClassOf B").left_out;
    assert!(left_out.is_known);
    left_out.axioms.iter().map(|it| it.index()).collect()
}

const PART: &str = "SubClassOf(:A ObjectSomeValuesFrom(:partOf :H))";
const INVERSE: &str = "InverseObjectProperties(:partOf :hasPart)";

#[test]
fn an_inverse_counts_only_if_its_other_side_is_used() {
    let test = "SubClassOf(ObjectSomeValuesFrom(:partOf :H) :B)";
    assert_eq!(left_out(&[PART, INVERSE, test]), [0; 0]);
    assert_eq!(left_out(&[PART, INVERSE, test, "ObjectPropertyRange(:hasPart :B)"]), [1]);
}

#[test]
fn a_mirrored_transitivity_counts_only_where_transitivity_does() {
    let mut axioms = vec![
        PART,
        INVERSE,
        "TransitiveObjectProperty(:partOf)",
        "TransitiveObjectProperty(:hasPart)",
        "SubClassOf(ObjectSomeValuesFrom(:partOf :H) :B)",
    ];
    assert_eq!(left_out(&axioms), [0; 0]);
    axioms.push("SubClassOf(:H ObjectSomeValuesFrom(:partOf :H))");
    assert_eq!(left_out(&axioms), [1]);
}

#[test]
fn an_assertion_counts_only_if_it_can_lead_to_a_contradiction() {
    let mut axioms = vec!["SubClassOf(:A :B)", "ClassAssertion(:Note _:x)"];
    assert_eq!(left_out(&axioms), [0; 0]);
    axioms.push("SubClassOf(:Note owl:Nothing)");
    assert_eq!(left_out(&axioms), [1]);
}

#[test]
fn an_axiom_whose_left_side_never_holds_does_not_count() {
    let mut axioms = vec![
        PART,
        "SubClassOf(ObjectIntersectionOf(:A :H) ObjectUnionOf(:B :C))",
        "SubClassOf(:C :B)",
    ];
    assert_eq!(left_out(&axioms), [0; 0]);
    axioms.push("SubClassOf(:A :H)");
    assert_eq!(left_out(&axioms), [1]);
}

#[test]
fn a_range_of_a_chain_counts_although_the_whole_file_is_in_el() {
    let axioms = [
        "SubObjectPropertyOf(ObjectPropertyChain(:in :part) :site)",
        "ObjectPropertyRange(:site :Organ)",
        "ObjectPropertyRange(:part :Organ)",
        "SubClassOf(:A ObjectSomeValuesFrom(:in ObjectSomeValuesFrom(:part :Gut)))",
        "SubClassOf(ObjectSomeValuesFrom(:site :Organ) :B)",
    ];
    assert_eq!(left_out(&axioms), [0]);
    assert!(Reasoner::new(&ontology(&axioms)).classify(&Budget::default()).unwrap().is_exact());
}

#[test]
fn a_search_that_stops_before_the_test_is_not_exact() {
    let (ontology, cancel) = (ontology(&["SubClassOf(:A :B)"]), Cancel::default());
    cancel.cancel();
    let (query, budget) =
        (ontology.subsumption("A", "B").unwrap(), Budget::default().cancelled_by(&cancel));
    assert!(
        !Reasoner::new(&ontology).explain(query, &ExplainOptions::default(), &budget).is_exact()
    );
}

/// A path of 1,200 classes, each with one more axiom, which has a gap.
fn tangle(beside: impl Fn(usize) -> String) -> elpin::Explanation {
    let link =
        |i| format!("SubClassOf(:C{i} ObjectSomeValuesFrom(:r{i} :C{})) {}", i + 1, beside(i));
    let mut axioms: Vec<String> = (0..1200).map(link).collect();
    axioms.push("SubClassOf(:C0 :Top)".to_owned());
    explain(&axioms.iter().map(String::as_str).collect::<Vec<_>>(), "C0 SubClassOf Top")
}

#[test]
fn a_tangled_module_is_exact_only_if_the_hierarchy_is() {
    assert!(tangle(|i| format!("InverseObjectProperties(:r{i} :s{i})")).is_exact());
    let unions = tangle(|i| format!("SubClassOf(:C{i} ObjectUnionOf(:Top :D{i}))"));
    assert_eq!(unions.left_out.axioms.len(), 1200);
}
