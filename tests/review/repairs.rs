use elpin::{AllowedEquivalences, Budget, Ontology, Reasoner, RepairOptions};

use super::{LOGICS, ontology, texts};

/// The same under both logics.
fn repairs(ontology: &Ontology, set: impl Fn(&mut RepairOptions)) -> Vec<Vec<String>> {
    let mut options = RepairOptions::default();
    options.unsatisfiable = true;
    set(&mut options);
    let [el, dl] = LOGICS.map(|logic| {
        let found = Reasoner::with_logic(ontology, logic).repair(&options, &Budget::default());
        found.repairs.iter().map(|it| texts(ontology, &it.axioms)).collect::<Vec<_>>()
    });
    assert_eq!(el, dl);
    el
}

const TWO_MISTAKES: [&str; 6] = [
    "DisjointClasses(:Object :Event)",
    "SubClassOf(:Organ :Object)",
    "SubClassOf(:Heart :Organ)",
    "SubClassOf(:Lung :Organ)",
    "SubClassOf(:Heart :Event)",
    "SubClassOf(:Lung :Event)",
];

#[test]
fn new_axioms_go_before_a_smaller_repair_unless_the_smallest_is_asked_for() {
    let new = ontology(&TWO_MISTAKES);
    let added = new.axioms_new_since(&ontology(&TWO_MISTAKES[..4]));
    assert_eq!(repairs(&new, |it| it.new_axioms = added.clone())[0], texts(&new, &added));
    let smallest = repairs(&new, |it| (it.new_axioms, it.smallest) = (added.clone(), true));
    assert_eq!(smallest.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1]);
}

#[test]
fn a_guard_is_a_loss_and_the_order_needs_no_losses() {
    let ontology = ontology(&TWO_MISTAKES[..5]);
    let all = repairs(&ontology, |_| ());
    assert_eq!(all[0], ["Heart SubClassOf Event"]);
    assert_eq!(all[3], texts(&ontology, &Vec::from_iter(ontology.axioms().take(1))));
    assert_eq!(repairs(&ontology, |it| (it.losses, it.limit) = (false, Some(1))), all[..1]);

    let mut options = RepairOptions::default();
    options.unsatisfiable = true;
    let found = Reasoner::new(&ontology).repair(&options, &Budget::default());
    let guarded = |at: usize| found.repairs[at].guards.iter().map(|it| it.classes).sum::<usize>();
    assert_eq!((guarded(0), guarded(3)), (0, 5));
}

#[test]
fn each_of_many_mistakes_gets_its_gentlest_repair() {
    let mistake = |i| {
        format!(
            "SubClassOf(:A{i} :Wrong{i}) SubClassOf(:A{i} :B{i}) SubClassOf(:B{i} :C{i})
             DisjointClasses(:C{i} :Wrong{i})"
        )
    };
    let ontology = ontology(&(0..12).map(mistake).collect::<Vec<_>>());
    let first = repairs(&ontology, |it| (it.losses, it.limit) = (false, Some(1))).remove(0);
    assert_eq!(first, Vec::from_iter((0..12).map(|i| format!("A{i} SubClassOf Wrong{i}"))));
}

#[test]
fn a_repair_leaves_no_equivalence_that_is_not_allowed() {
    let cycles =
        ["SubClassOf(:A :B)", "SubClassOf(:B :C)", "SubClassOf(:C :A)", "SubClassOf(:C :B)"];
    let mut found = repairs(&ontology(&cycles), |it| it.equivalences = AllowedEquivalences::None);
    found.sort();
    let expected: [&[&str]; 3] = [
        &["A SubClassOf B", "C SubClassOf B"],
        &["B SubClassOf C"],
        &["C SubClassOf A", "C SubClassOf B"],
    ];
    assert_eq!(found, expected);
    let asserted = ontology(&["EquivalentClasses(:A :B)"]);
    assert_eq!(
        repairs(&asserted, |it| it.equivalences = AllowedEquivalences::AssertedOnly),
        [[""; 0]]
    );
}
