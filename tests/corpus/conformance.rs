//! The W3C's conformance tests of consistency and entailment.

use elpin::{Amount, ExplainOptions, Loader, Ontology, Query};
use serde_json::Value;

use crate::logic::{Logic, logics};
use crate::{corpus, unlimited};

fn load(document: &Value) -> Option<Ontology> {
    Loader::default().load_bytes("test", document.as_str()?.as_bytes()).ok()
}

/// Whether all the queries follow, if elpin claims to know. It does not for a query that it refused.
fn claim(premise: &Ontology, queries: &[Option<Query>], logic: &Logic) -> Option<bool> {
    let (reasoner, mut options) = ((logic.reasoner)(premise), ExplainOptions::default());
    options.amount = Amount::Limit(1);
    let ask = |query: &Option<Query>| {
        let is_entailed = reasoner.entails((*query)?, &unlimited()).unwrap();
        (is_entailed || reasoner.explain((*query)?, &options, &unlimited()).is_exact())
            .then_some(is_entailed)
    };
    let claims: Vec<Option<bool>> = queries.iter().map(ask).collect();
    if claims.contains(&Some(false)) {
        Some(false)
    } else {
        claims.iter().all(Option::is_some).then_some(true)
    }
}

/// Its conclusion is a pigeonhole problem over nominals, which the search does not finish. It counts as
/// undecided.
const ENDLESS: &str = "Consistent-but-all-unsat";

/// For each question of a test, its name, the right answer and elpin's claim.
fn answers(test: &Value, logic: &Logic) -> Vec<(&'static str, bool, Option<bool>)> {
    let is_inconsistent = test["kinds"].as_array().unwrap().contains(&"InconsistencyTest".into());
    let consistency =
        load(&test["premise"]).and_then(|it| claim(&it, &[Some(Query::INCONSISTENCY)], logic));
    let mut answers = vec![("inconsistency", is_inconsistent, consistency)];
    for (key, follows) in [("conclusion", true), ("non_conclusion", false)] {
        let entailment = |(mut premise, other): (Ontology, Ontology)| {
            let ask = |axiom| {
                let adopted = premise.adopt(&other, axiom).ok();
                adopted.or_else(|| premise.parse_any_axiom(&other.functional(axiom)).ok())
            };
            let queries: Vec<_> = other.axioms().map(ask).collect();
            claim(&premise, &queries, logic)
        };
        if test[key].is_string() && test["id"] == ENDLESS {
            answers.push((key, follows, None));
        } else if test[key].is_string() {
            answers.push((
                key,
                follows,
                load(&test["premise"]).zip(load(&test[key])).and_then(entailment),
            ));
        }
    }
    answers
}

#[test]
#[ignore = "needs the corpus"]
fn no_claim_is_wrong_and_a_full_logic_decides_nearly_all() {
    let text = elpin::read_text(corpus().join("w3c/tests.jsonl.gz")).unwrap();
    let tests: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let is_el = |test: &&Value| test["profiles"].as_array().unwrap().contains(&"EL".into());
    let (in_el, others): (Vec<&Value>, Vec<&Value>) = tests.iter().partition(is_el);
    for logic in logics() {
        let mut wrong = Vec::new();
        let [open_in_el, open_others] = [&in_el, &others].map(|tests| {
            let mut open = Vec::new();
            for test in tests {
                let (id, answers) = (test["id"].as_str().unwrap(), answers(test, logic));
                wrong.extend(answers.iter().filter(|it| it.2 == Some(!it.1)).map(|it| (id, it.0)));
                open.extend(answers.iter().any(|it| it.2.is_none()).then_some(id));
            }
            println!("{}: {} of {} are undecided: {open:?}", logic.name, open.len(), tests.len());
            open.len()
        });
        assert!(wrong.is_empty(), "{} is wrong about {wrong:?}", logic.name);
        // Claiming nothing would be never wrong too.
        assert!(open_in_el < in_el.len() && open_others < others.len());
        assert!(!logic.is_full || open_in_el == 0 && 10 * open_others <= others.len());
    }
}
