//! Step-wise explanations of random ontologies.

use elpin::{Amount, Budget, ExplainOptions, Loader, Ontology, Reasoner};

use crate::generator::Case;
use crate::oracle::{Tree, first_unsound_step, stated};
use crate::seeds;

#[test]
fn every_step_follows_from_its_own_premises_and_is_needed() {
    let mut longest = 0;
    for seed in seeds(1400) {
        let mut case = Case::new(seed, 12);
        let (query, text) = case.query();
        let mut options = ExplainOptions::default();
        (options.amount, options.steps) = (Amount::Limit(20), true);
        let trusted = case.generator.subset(case.trees.len(), 6);
        options.trusted = case.axioms(if seed % 4 == 0 { trusted } else { 0 });
        let reasoner = Reasoner::new(&case.ontology);
        let explanation = reasoner.explain(query, &options, &Budget::default());
        assert_eq!(explanation.steps.is_some(), explanation.entailed == Some(true));
        let largest = explanation.minas.last().filter(|_| options.trusted.is_empty());
        let of_largest = largest
            .map(|mina| (mina, reasoner.steps(query, mina, &Budget::default()).unwrap().unwrap()));

        for (mina, steps) in
            explanation.minas.first().zip(explanation.steps).into_iter().chain(of_largest)
        {
            let (stated, steps) = (stated(&case.ontology, &steps), steps.as_slice());
            assert_eq!(first_unsound_step(&stated), None, "{stated:#?}\n{}", case.describe(&text));
            assert!(crate::oracle::entails(&[&stated[steps.len() - 1].1], &Tree::parse(&text)));
            assert!(
                (0..steps.len() - 1)
                    .all(|step| steps.iter().any(|later| later.uses.contains(&step)))
            );
            let used: Vec<_> = steps.iter().flat_map(|step| step.axioms.clone()).collect();
            assert!(mina.iter().all(|axiom| used.contains(axiom)), "{}", case.describe(&text));
            assert!(
                used.iter().all(|axiom| mina.contains(axiom) || options.trusted.contains(axiom))
            );
            longest = longest.max(steps.len());
        }
    }
    assert!(longest >= 10, "the longest explanation had only {longest} steps");
}

#[test]
fn a_mina_too_large_for_cheapest_steps_gets_sound_and_short_ones() {
    let level = |at: usize| {
        let next = at + 1;
        format!(
            "SubClassOf(:A{at} :B{at}) SubClassOf(:B{at} ObjectSomeValuesFrom(:r :C{at}))
             SubClassOf(:C{at} :D{at})
             EquivalentClasses(:A{next} ObjectIntersectionOf(:A{at} ObjectSomeValuesFrom(:s :D{at})))"
        )
    };
    // With the first the search for cheapest steps gives up midway, and with the second at once.
    for levels in [30, 500] {
        let axioms: String = (0..levels).map(level).collect();
        let text = format!("Prefix(:=<http://e/>) Ontology(SubObjectPropertyOf(:r :s) {axioms})");
        let ontology = Loader::default().load_bytes("tower", text.as_bytes()).unwrap();
        let query = ontology.subsumption("A0", &format!("A{levels}")).unwrap();
        let mina: Vec<_> = ontology.axioms().collect();
        let steps = Reasoner::new(&ontology).steps(query, &mina, &Budget::default());
        let stated = stated(&ontology, &steps.unwrap().unwrap());
        assert_eq!(first_unsound_step(&stated), None);
        assert!(stated.iter().all(|(premises, _)| premises.len() <= 4), "{stated:#?}");
        let goal = format!("SubClassOf(<http://e/A0> <http://e/A{levels}>)");
        assert_eq!(stated.last().unwrap().1, Tree::parse(&goal));
    }
}

#[test]
fn the_check_of_steps_rejects_corrupted_ones() {
    let ontology = Ontology::load("ontologies/heart.ofn").unwrap();
    let mut options = ExplainOptions::default();
    options.steps = true;
    let query = ontology.subsumption("endocarditis", "heart disease").unwrap();
    let steps =
        Reasoner::new(&ontology).explain(query, &options, &Budget::default()).steps.unwrap();
    let sound = stated(&ontology, &steps);
    assert_eq!((first_unsound_step(&sound), sound.len()), (None, 6));
    for step in 0..sound.len() {
        for premise in 0..sound[step].0.len() {
            let mut corrupted = sound.clone();
            corrupted[step].0.remove(premise);
            assert_eq!(first_unsound_step(&corrupted), Some(step));
        }
        let mut corrupted = sound.clone();
        corrupted[step].1 =
            Tree::parse(&steps.functional(step).replace("#Endocarditis", "#Myocarditis"));
        assert_eq!(first_unsound_step(&corrupted), Some(step));
    }
}
