use super::*;
use crate::ontology::Op;

fn ontology(axioms: &[impl AsRef<str>]) -> Ontology {
    let axioms: Vec<&str> = axioms.iter().map(AsRef::as_ref).collect();
    let text = format!("Prefix(:=<urn:x:>) Ontology({})", axioms.join("\n"));
    crate::Loader::default().load_bytes("test.ofn", text.as_bytes()).unwrap()
}

fn classes(ontology: &Ontology, names: &[&str]) -> Vec<Term> {
    let find = |name| ontology.terms.find_leaf(Op::Class, &format!("urn:x:{name}"));
    names.iter().filter_map(find).collect()
}

fn positions(module: Vec<AxiomId>) -> Vec<usize> {
    module.into_iter().map(AxiomId::index).collect()
}

/// The definition itself: test every axiom again until none joins.
fn naive(ontology: &Ontology, among: &[usize], names: &[Term], outside: Outside) -> Vec<usize> {
    let mut reading = Reading::new(&ontology.terms, outside);
    reading.signature.extend(names);
    let term = |axiom: usize| ontology.term(AxiomId::at(axiom));
    loop {
        let is_member = |&axiom: &usize| !reading.is_local(Statement::Axiom(term(axiom)));
        let module: Vec<usize> = among.iter().copied().filter(is_member).collect();
        let before = reading.signature.len();
        reading
            .signature
            .extend(module.iter().flat_map(|&it| signature(&ontology.terms, term(it))));
        if reading.signature.len() == before {
            return module;
        }
    }
}

#[test]
fn the_star_module_drops_what_does_not_lead_to_the_signature() {
    let ontology = ontology(&[
        "SubClassOf(:A :B)",
        "SubClassOf(:B ObjectAllValuesFrom(:r :C))",
        "SubClassOf(:B :D)",
        "SubClassOf(:E :A)",
        "ClassAssertion(:F :f)",
        "DifferentIndividuals(:f :g)",
        "HasKey(:G (:r) ())",
        "SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)",
    ]);
    let (modules, names) = (Modules::new(&ontology), classes(&ontology, &["A", "B"]));
    assert_eq!(positions(modules.bottom(&ontology, &names, &|_| true)), [0, 2, 4, 5, 7]);
    assert_eq!(positions(modules.star(&ontology, &names, &|_| true)), [0, 5, 7]);
}

#[test]
fn watching_gives_the_modules_of_the_definition() {
    fn class(random: &mut fastrand::Rng, depth: u32) -> String {
        let (kind, property) = (if depth == 0 { 9 } else { random.u8(..10) }, random.u8(..3));
        let mut inner = || class(random, depth - 1);
        match kind {
            0 => format!("ObjectIntersectionOf({} {})", inner(), inner()),
            1 => format!("ObjectUnionOf({} {})", inner(), inner()),
            2 => format!("ObjectComplementOf({})", inner()),
            3 => format!("ObjectSomeValuesFrom(:r{property} {})", inner()),
            4 => format!("ObjectAllValuesFrom(:r{property} {})", inner()),
            5 => format!("ObjectMaxCardinality({property} :r{property} {})", inner()),
            _ => format!(":C{}", random.u8(..14)),
        }
    }
    let random = &mut fastrand::Rng::with_seed(1);
    let mut proper = 0;
    for _ in 0..300 {
        let axiom = |_| {
            let kind = ["SubClassOf", "SubClassOf", "EquivalentClasses", "DisjointClasses"];
            format!("{}({} {})", kind[random.usize(..4)], class(random, 1), class(random, 2))
        };
        let ontology = ontology(&(0..10).map(axiom).collect::<Vec<_>>());
        let (modules, names) = (Modules::new(&ontology), classes(&ontology, &["C0", "C1"]));
        let allowed: Vec<usize> = (1..ontology.axioms().len()).collect();
        let bottom = naive(&ontology, &allowed, &names, Outside::Empty);
        assert_eq!(positions(modules.bottom(&ontology, &names, &|it| it.index() > 0)), bottom);
        let star = (0..allowed.len()).fold(bottom, |module, _| {
            naive(
                &ontology,
                &naive(&ontology, &module, &names, Outside::Full),
                &names,
                Outside::Empty,
            )
        });
        assert_eq!(positions(modules.star(&ontology, &names, &|it| it.index() > 0)), star);
        proper += usize::from(!star.is_empty() && star.len() < allowed.len());
    }
    assert!(proper > 100, "only {proper} modules were neither empty nor everything");
}
