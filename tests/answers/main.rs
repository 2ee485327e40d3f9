//! Answers claim no more than is proven, and no less where that is cheap to prove.

mod checks;
mod exactness;
mod queries;

use elpin::{Amount, Budget, ExplainOptions, Explanation, Loader, Ontology, Reasoner};

fn ontology(axioms: &[&str]) -> Ontology {
    let text = format!("Prefix(:=<http://example.org/>) Ontology({})", axioms.join("\n"));
    Loader::default().load_bytes("test.ofn", text.as_bytes()).unwrap()
}

/// All MinAs. The query is made once after a reasoner and once before one, which must not matter.
fn explain(axioms: &[&str], query: &str) -> Explanation {
    let late = Reasoner::owning(ontology(axioms));
    let query = late.ontology().parse_el_axiom(query).unwrap();
    let mut options = ExplainOptions::default();
    options.amount = Amount::All;
    let [first, second] = [&late, &Reasoner::new(late.ontology())]
        .map(|it| it.explain(query, &options, &Budget::default()));
    assert_eq!((minas(&first), &first.left_out), (minas(&second), &second.left_out));
    first
}

fn minas(explanation: &Explanation) -> Vec<Vec<usize>> {
    let positions = |mina: &Vec<elpin::AxiomId>| mina.iter().map(|it| it.index()).collect();
    let mut minas: Vec<Vec<usize>> = explanation.minas.iter().map(positions).collect();
    minas.iter_mut().for_each(|mina| mina.sort_unstable());
    minas.sort();
    minas
}
