use elpin::{AllowedEquivalences, Budget, Check, CheckOptions, Logic, Ontology, Reasoner};

use super::{LOGICS, document, local, ontology, texts};

fn check(logic: Logic, new: &Ontology, old: Option<&Ontology>) -> Check {
    let mut options = CheckOptions::default();
    options.equivalences = AllowedEquivalences::None;
    Reasoner::with_logic(new, logic).check_since(&options, old, &Budget::default())
}

fn culprits(ontology: &Ontology, check: &Check) -> Vec<String> {
    texts(ontology, &check.causes.iter().filter_map(|it| it.culprit).collect::<Vec<_>>())
}

#[test]
fn the_culprit_is_the_new_axiom_or_else_the_one_missed_least() {
    let axioms = [
        "SubClassOf(:Heart ObjectSomeValuesFrom(:follows :Beat))",
        "SubClassOf(:Heart :Organ)",
        "SubClassOf(:Beat ObjectSomeValuesFrom(:follows :Rest))",
        "ObjectPropertyDomain(:follows :Event)",
        "DisjointClasses(:Organ :Event)",
    ];
    let (new, old) = (ontology(&axioms), ontology(&axioms[..4]));
    for logic in LOGICS {
        assert_eq!(
            culprits(&new, &check(logic, &new, None)),
            ["Heart SubClassOf follows some Beat"]
        );
        assert_eq!(check(logic, &new, Some(&old)).causes[0].culprit, new.axioms().last());
    }
}

#[test]
fn a_new_axiom_that_closes_a_cycle_is_its_root() {
    let chain = ["SubClassOf(:A :B)", "SubClassOf(:B :C)", "SubClassOf(:C :D)"];
    let clash = ["DisjointClasses(:A :E)", "SubClassOf(:A :E)"];
    for logic in LOGICS {
        let before = [&clash[..], &chain].concat();
        let new = ontology(&[&before[..], &["SubClassOf(:D :A)"]].concat());
        let causes = check(logic, &new, Some(&ontology(&before))).causes;
        let roots = causes.iter().map(|it| local(new.classes_of(it.failure.query).unwrap().0));
        assert_eq!(roots.collect::<Vec<_>>(), ["D"]);

        let new = ontology(&[&chain[..], &["SubClassOf(:D :A)"]].concat());
        assert_eq!(
            culprits(&new, &check(logic, &new, Some(&ontology(&chain)))),
            ["D SubClassOf A"]
        );
    }
}

#[test]
fn each_clash_of_an_inconsistency_is_a_cause() {
    let clashes = |count: usize, class: &dyn Fn(usize) -> usize| {
        let clash = |i| {
            let n = class(i);
            format!(
                "ClassAssertion(:A{n} :x{i}) ClassAssertion(:B{n} :x{i}) DisjointClasses(:A{n} :B{n})"
            )
        };
        ontology(&(0..count).map(clash).collect::<Vec<_>>())
    };
    for logic in LOGICS {
        let causes = |ontology| check(logic, &ontology, None).causes.len();
        assert_eq!(causes(clashes(30, &|i| i)), 30);
        assert_eq!(causes(clashes(3, &|_| 0)), 3);
        assert_eq!(causes(clashes(1, &|_| 0)), 1);
    }
}

#[test]
fn trust_is_said_to_hide_a_fault_in_a_component_but_not_in_a_foreign_import() {
    for (folder, is_named) in [("components", true), ("imports", false)] {
        let root = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| std::fs::write(root.path().join(name), text).unwrap();
        std::fs::create_dir(root.path().join(folder)).unwrap();
        write(&format!("{folder}/part.ofn"), &document(&["SubClassOf(:Heart :Event)"]));
        let entry = format!(r#"<uri name="http://example.org/part" uri="{folder}/part.ofn"/>"#);
        let namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
        write("catalog-v001.xml", &format!(r#"<catalog xmlns="{namespace}">{entry}</catalog>"#));
        let own = [
            "Import(<http://example.org/part>)",
            "SubClassOf(:Heart :Organ) SubClassOf(:Organ :Object) DisjointClasses(:Object :Event)",
        ];
        write("edit.ofn", &document(&own));
        let ontology = Ontology::load(root.path().join("edit.ofn")).unwrap();
        let mut options = CheckOptions::default();
        options.trusted = ontology.imported_axioms();
        for logic in LOGICS {
            let check =
                Reasoner::with_logic(&ontology, logic).check(&options, None, &Budget::default());
            assert_eq!(check.causes[0].trusted_culprit, is_named.then(|| options.trusted[0]));
            assert!(!check.is_trusted(check.causes[0].culprit.unwrap()));
        }
    }
}
