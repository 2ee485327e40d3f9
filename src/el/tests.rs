//! The automata against composed links, and the calculus's short cuts against the boundary's defaults.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::El;
use super::chains::Chains;
use super::program::Program;
use super::trace::Tracer;
use crate::budget::{Budget, Halt, Meter};
use crate::check::{CheckOptions, check};
use crate::explain::{Amount, ExplainOptions, explain, mina_of};
use crate::horn::Ltur;
use crate::ontology::{AxiomId, Ontology, Query, Question, Term};
use crate::pinpoint::Extractor;
use crate::reason::{
    AllowedEquivalences, Assumptions, Attempt, AxiomFilter, Calculus, Encoder, Extent,
    FormulaRequest, Held, Inquiry, LeftOut, Prover, Theory,
};

fn ontology(axioms: &[String]) -> Ontology {
    let text = format!("Prefix(:=<http://example.org/>) Ontology({})", axioms.join("\n"));
    crate::Loader::default().load_bytes("test.ofn", text.as_bytes()).unwrap()
}

/// A path from `C0` along random properties, random chains, and a test of where `C0` leads.
fn random_paths(random: &mut fastrand::Rng) -> Ontology {
    let mut r = || format!(":r{}", random.u8(..2));
    let mut axioms: Vec<String> = [(0, 1), (1, 2), (2, 3), (3, 1)]
        .map(|(from, to)| format!("SubClassOf(:C{from} ObjectSomeValuesFrom({} :C{to}))", r()))
        .into();
    axioms.push(format!("SubObjectPropertyOf(ObjectPropertyChain({} {}) {})", r(), r(), r()));
    axioms.push(format!(
        "SubObjectPropertyOf(ObjectPropertyChain({} {} {}) {})",
        r(),
        r(),
        r(),
        r()
    ));
    axioms.push(format!("SubObjectPropertyOf({} {})", r(), r()));
    axioms.push(format!("SubClassOf(ObjectSomeValuesFrom({} :C3) :Goal)", r()));
    ontology(&axioms)
}

#[test]
fn automata_derive_from_every_subset_what_composed_links_do() {
    let (random, budget) = (&mut fastrand::Rng::with_seed(1), Budget::default());
    let (meter, mut entailed) = (&mut budget.start(), 0);
    for _ in 0..90 {
        let ontology = random_paths(random);
        let query = ontology.subsumption("C0", "Goal").unwrap();
        let all: Vec<AxiomId> = ontology.axioms().collect();
        let program =
            Program::for_query(&ontology, &all, query, Chains::Compiled, false, meter).unwrap();
        let mut tracer =
            Tracer::new(vec![program.inclusions(query)], Assumptions::default()).with_ladder(true);
        tracer.trace(&program, meter).unwrap();
        let encoded = tracer.encoded();
        for bits in 0..1 << all.len() {
            let subset: Vec<AxiomId> =
                all.iter().copied().filter(|it| bits >> it.index() & 1 == 1).collect();
            let composed =
                Program::for_query(&ontology, &subset, query, Chains::Composed, false, meter)
                    .unwrap();
            let is_derived = Ltur::new(&encoded.formula).assume_all(encoded.selectors_of(&subset));
            assert_eq!(is_derived, composed.holds(query), "{subset:?} of {ontology:?}");
            entailed += usize::from(is_derived);
        }
    }
    assert!(entailed > 100, "only {entailed} subsets entailed their query");
}

/// The calculus with only the methods that the boundary demands.
#[derive(Debug)]
struct Bare(Box<dyn Calculus>);

struct BareProver<'a>(Box<dyn Prover + 'a>);

impl Prover for BareProver<'_> {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        self.0.attempt(is_allowed)
    }
}

impl Calculus for Bare {
    fn over(&self, ontology: &Ontology, axioms: Vec<AxiomId>) -> Box<dyn Calculus> {
        Box::new(Bare(self.0.over(ontology, axioms)))
    }

    fn left_out(
        &self,
        ontology: &Ontology,
        inquiry: Inquiry,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        self.0.left_out(ontology, inquiry, extent, meter)
    }

    fn entails(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        self.0.entails(ontology, queries, meter)
    }

    fn subsumers(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Term>>, Halt> {
        self.0.subsumers(ontology, classes, meter)
    }

    fn prover<'a>(
        &'a self,
        ontology: &'a Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Box<dyn Prover + 'a>, Halt> {
        Ok(Box::new(BareProver(self.0.prover(ontology, queries, meter)?)))
    }

    fn encoder<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt> {
        self.0.encoder(ontology, query, request, meter)
    }
}

fn random_classes(random: &mut fastrand::Rng) -> Ontology {
    let axiom = |_| {
        let [a, b, c] = [(); 3].map(|()| format!(":C{}", random.u8(..6)));
        match random.u8(..8) {
            0 => format!("DisjointClasses({a} {b})"),
            1 => format!("SubClassOf({a} ObjectSomeValuesFrom(:r {b}))"),
            2 => format!(
                "EquivalentClasses({a} ObjectIntersectionOf({b} ObjectSomeValuesFrom(:r {c})))"
            ),
            _ => format!("SubClassOf({a} {b})"),
        }
    };
    ontology(&(0..8).map(axiom).collect::<Vec<_>>())
}

#[test]
fn the_boundarys_defaults_give_the_answers_of_the_short_cuts() {
    let (random, budget) = (&mut fastrand::Rng::with_seed(2), Budget::default());
    let (meter, mut failed) = (&mut budget.start(), 0);
    for _ in 0..100 {
        let ontology = random_classes(random);
        let el = || Box::new(El::new(&ontology, ontology.axioms().collect()));
        let calculi: [Box<dyn Calculus>; 2] = [el(), Box::new(Bare(el()))];
        let theories = calculi.map(|it| Theory::new(Held::Borrowed(&ontology), it));
        let options = CheckOptions {
            equivalences: AllowedEquivalences::None,
            steps: true,
            ..CheckOptions::default()
        };
        let [fast, bare] = theories.each_ref().map(|it| check(it, &options, None, meter));
        assert_eq!((&fast.failures, &fast.suspects), (&bare.failures, &bare.suspects));
        assert!(bare.causes.iter().all(|it| it.steps.is_some()));
        failed += usize::from(fast.failed);

        let classes: Vec<Term> = ontology.named_classes().collect();
        let query = Query(Question::Subsumption(classes[0], classes[classes.len() - 1]));
        let every = ExplainOptions { amount: Amount::All, ..ExplainOptions::default() };
        let mut minas: Vec<BTreeSet<AxiomId>> = Vec::new();
        let [fast, bare] = theories.each_ref().map(|theory| {
            let answer = explain(theory, query, &every, meter, &mut |mina| {
                minas.push(mina.iter().copied().collect());
                ControlFlow::Continue(())
            });
            answer
                .why_not
                .map(|it| it.definitions.into_iter().map(|it| it.lacks).collect::<Vec<_>>())
        });
        assert_eq!(fast, bare);
        let prover = &mut *theories[1].prover(&[query], meter).unwrap();
        let mina = mina_of(prover, 0, &|_| true, &|_| false, Extractor::Insertion, meter).unwrap();
        assert!(mina.map_or(minas.is_empty(), |it| minas.contains(&it.into_iter().collect())));
    }
    assert!(failed > 30, "only {failed} checks failed");
}

#[test]
fn only_the_classes_that_lead_to_a_gap_are_inexact() {
    let axioms = [
        "SubClassOf(:Cow :Vegan)",
        "SubClassOf(:Vegan ObjectAllValuesFrom(:eats :Plant))",
        "SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass))",
        "SubClassOf(:Calf :Cow)",
        "SubClassOf(ObjectSomeValuesFrom(:eats :Plant) :Grazer)",
        "SubClassOf(:Oak :Plant)",
    ];
    let (ontology, budget) = (ontology(&axioms.map(String::from)), Budget::default());
    let el = El::new(&ontology, ontology.axioms().collect());
    let inexact = el.inexact_classes(&ontology, &mut budget.start()).unwrap();
    let names: Vec<&str> = inexact.into_iter().map(|class| ontology.terms.text(class)).collect();
    assert_eq!(names, ["http://example.org/Cow", "http://example.org/Calf"]);
}
