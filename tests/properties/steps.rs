//! Step-wise explanations of random ontologies.

use elpin::{Amount, Budget, ExplainOptions, Loader, Ontology, Reasoner};
use proptest::{prop_assert, prop_assert_eq};

use crate::case::for_all;
use crate::claims::{first_unproven, of_steps};
use crate::oracle::{Tree, entails};
use crate::random::Shape;
use crate::runner::{Tally, decided};

#[test]
fn every_step_follows_from_its_own_premises_and_is_needed() {
    let tally = Tally::default();
    for_all(30, Shape::planted(12, 1), |case| {
        let (reasoner, &(query, ref asked)) = (case.reasoner(), &case.queries[0]);
        let mut options = ExplainOptions::default();
        (options.amount, options.steps) = (Amount::Limit(20), true);
        options.trusted =
            case.axioms(if case.draw("trusts", 4) == 0 { case.subset("trusted", 6) } else { 0 });
        let explanation = reasoner.explain(query, &options, &Budget::default());
        prop_assert_eq!(explanation.steps.is_some(), explanation.entailed == Some(true));
        let largest = explanation.minas.last().filter(|_| options.trusted.is_empty());
        let of_largest = largest
            .map(|mina| (mina, reasoner.steps(query, mina, &Budget::default()).unwrap().unwrap()));

        for (mina, steps) in
            explanation.minas.first().zip(explanation.steps).into_iter().chain(of_largest)
        {
            let (claims, steps) = (of_steps(&case.ontology, &steps), steps.as_slice());
            for (premises, fact) in &claims {
                prop_assert!(decided(entails(premises, fact))?, "{fact} from {premises:?}");
            }
            let last = claims[steps.len() - 1].1.clone();
            prop_assert!(decided(entails(&[last], asked))?, "{claims:?}");
            prop_assert!(
                (0..steps.len() - 1)
                    .all(|step| steps.iter().any(|later| later.uses.contains(&step)))
            );
            let used: Vec<_> = steps.iter().flat_map(|step| step.axioms.clone()).collect();
            prop_assert!(mina.iter().all(|axiom| used.contains(axiom)), "{claims:?}");
            prop_assert!(
                used.iter().all(|axiom| mina.contains(axiom) || options.trusted.contains(axiom))
            );
            tally.add("8 steps", steps.len() >= 8);
        }
        Ok(())
    });
    tally.expect(&[("8 steps", 3)]);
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
        let stated = of_steps(&ontology, &steps.unwrap().unwrap());
        assert_eq!(first_unproven(&stated), None);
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
    let sound = of_steps(&ontology, &steps);
    assert_eq!((first_unproven(&sound), sound.len()), (None, 6));
    for step in 0..sound.len() {
        for premise in 0..sound[step].0.len() {
            let mut corrupted = sound.clone();
            corrupted[step].0.remove(premise);
            assert_eq!(first_unproven(&corrupted), Some(step));
        }
        let mut corrupted = sound.clone();
        corrupted[step].1 =
            Tree::parse(&steps.functional(step).replace("#Endocarditis", "#Myocarditis"));
        assert_eq!(first_unproven(&corrupted), Some(step));
    }
}
