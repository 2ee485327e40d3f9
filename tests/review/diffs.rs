use elpin::{
    Budget, Cancel, Change, ChangeKind, Diff, DiffOptions, Direction, Logic, Reasoner, Stop,
};

use super::{LOGICS, local, ontology};

fn diff(logic: Logic, shared: &[&str], removed: &[&str], added: &[&str]) -> Diff {
    let [old, new] = [removed, added].map(|own| ontology(&[shared, own].concat()));
    Reasoner::with_logic(&new, logic).diff(&old, &DiffOptions::default(), &Budget::default())
}

fn pairs(changes: &[Change]) -> Vec<(&str, &str)> {
    changes.iter().map(|it| (local(&it.sub), local(&it.sup))).collect()
}

#[test]
fn one_edit_is_one_group_and_the_surprising_one_leads() {
    let shared = [
        "EquivalentClasses(:HeartDisease ObjectSomeValuesFrom(:in :Heart))",
        "SubClassOf(:Stenosis ObjectSomeValuesFrom(:in :Valve))",
        "SubClassOf(:Prolapse ObjectSomeValuesFrom(:in :Valve))",
        "SubClassOf(:MildStenosis :Stenosis)",
        "Declaration(Class(:Aorta))",
    ];
    let added = ["SubClassOf(:Aorta :Artery)", "SubClassOf(:Valve :Heart)"];
    for logic in LOGICS {
        let diff = diff(logic, &shared, &[], &added);
        assert!(diff.is_exact() && diff.lost.is_empty() && diff.stopped.is_none());
        let [first, second] = &diff.groups[..] else { panic!("{diff:?}") };
        assert_eq!((&first.edits[..], &second.edits[..]), (&diff.added[1..], &diff.added[..1]));
        assert_eq!((first.classes, first.classes_below, first.surprising), (3, 1, 2));
        let examples = first.changes.iter().map(|&it| &diff.gained[it]);
        let examples: Vec<_> = examples.map(|it| (local(&it.sub), it.is_stated)).collect();
        assert_eq!(examples, [("Stenosis", false), ("Prolapse", false), ("Valve", true)]);
    }
}

#[test]
fn a_class_put_in_between_loses_nothing() {
    for logic in LOGICS {
        let added = ["SubClassOf(:A :Between)", "SubClassOf(:Between :B)"];
        let diff = diff(logic, &[], &["SubClassOf(:A :B)"], &added);
        assert_eq!(
            (pairs(&diff.gained), diff.lost.len()),
            (vec![("A", "Between"), ("Between", "B")], 0)
        );
        assert_eq!(diff.gained.iter().map(|it| it.is_summed_up).collect::<Vec<_>>(), [false, true]);
    }
}

#[test]
fn classes_that_come_and_go_are_summed_up() {
    let removed = ["SubClassOf(:Gone :B)", "SubClassOf(:Old :B)"];
    let added = [
        "SubClassOf(:New :B)",
        "Declaration(Class(:Old))",
        "AnnotationAssertion(owl:deprecated :Old \"true\"^^xsd:boolean)",
    ];
    for logic in LOGICS {
        let diff = diff(logic, &[], &removed, &added);
        let lists = [&diff.new_classes, &diff.removed_classes, &diff.obsoleted_classes];
        let lists = lists.map(|list| list.iter().map(|it| local(it)).collect::<Vec<_>>());
        assert_eq!(lists, [["New"], ["Gone"], ["Old"]]);
        assert_eq!((diff.gained.len(), diff.lost.len(), diff.groups.len()), (1, 2, 0));
    }
}

#[test]
fn equivalence_unsatisfiability_and_inconsistency_are_named() {
    let shared = ["SubClassOf(:A :B)", "DisjointClasses(:B :C)", "ClassAssertion(:C :x)"];
    for (edit, kind, pair) in [
        ("SubClassOf(:B :A)", ChangeKind::Equivalence, ("B", "A")),
        ("SubClassOf(:A :C)", ChangeKind::Unsatisfiability, ("A", "Nothing")),
        ("ClassAssertion(:A :x)", ChangeKind::Inconsistency, ("Thing", "Nothing")),
    ] {
        for logic in LOGICS {
            for (diff, direction) in [
                (diff(logic, &shared, &[], &[edit]), Direction::Gained),
                (diff(logic, &shared, &[edit], &[]), Direction::Lost),
            ] {
                let changes = diff.changes(direction);
                assert_eq!((pairs(changes), changes[0].kind), (vec![pair], kind));
                assert_eq!(diff.gained.len() + diff.lost.len(), 1);
            }
        }
    }
}

#[test]
fn what_el_leaves_out_of_either_version_is_named() {
    let union = "SubClassOf(:A ObjectUnionOf(:B :C))";
    let [el, dl] = LOGICS.map(|it| diff(it, &["SubClassOf(:C :B)"], &[union], &[]));
    assert_eq!((el.lost.len(), el.left_out.count(), el.left_out_of_baseline.count()), (0, 0, 1));
    assert!(dl.is_exact() && pairs(&dl.lost) == [("A", "B")]);
    assert!(diff(Logic::El, &[union, "SubClassOf(:C :B)"], &[], &[]).is_exact());
}

#[test]
fn a_diff_that_is_cut_short_claims_nothing() {
    let (old, new) = (ontology(&["SubClassOf(:A :B)"]), ontology(&["SubClassOf(:A :C)"]));
    let cancel = Cancel::default();
    cancel.cancel();
    let budget = Budget::default().cancelled_by(&cancel);
    let diff = Reasoner::new(&new).diff(&old, &DiffOptions::default(), &budget);
    assert_eq!(
        (diff.stopped, diff.has_all_changes, diff.is_exact()),
        (Some(Stop::Interrupt), false, false)
    );
}
