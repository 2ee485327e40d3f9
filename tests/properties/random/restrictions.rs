//! The global restrictions on axioms of OWL 2 DL (Structural Specification, section 11.2).

use crate::oracle::Tree;

/// Errs on the strict side, so that every subset keeps to them too.
pub fn are_kept(axioms: &[&Tree]) -> bool {
    let inclusions: Vec<Inclusion> = axioms.iter().flat_map(|it| inclusions(it)).collect();
    let is_regular =
        |it: &Inclusion| !it.is_strict || !above(&inclusions, vec![it.sup]).contains(&it.sub);
    let composite = inclusions.iter().filter(|it| it.is_chain).map(|it| it.sup);
    let built_in = ["owl:topObjectProperty", "owl:bottomObjectProperty"];
    let non_simple = above(&inclusions, composite.chain(built_in).collect());
    let nodes = axioms.iter().flat_map(|it| it.nodes());
    inclusions.iter().all(is_regular)
        && nodes.flat_map(must_be_simple).all(|it| !non_simple.contains(&it.property().0))
        && anonymous_individuals_form_trees(axioms)
}

/// Between the names of properties.
struct Inclusion<'a> {
    sub: &'a str,
    sup: &'a str,
    is_chain: bool,
    /// Whether `sub` must come before `sup` in the order of a regular hierarchy.
    is_strict: bool,
}

fn inclusions<'a>(axiom: &'a Tree) -> Vec<Inclusion<'a>> {
    let new = |sub: &'a Tree, sup: &'a Tree, is_chain, is_strict| Inclusion {
        sub: sub.property().0,
        sup: sup.property().0,
        is_chain,
        is_strict,
    };
    match axiom.parts() {
        ("TransitiveObjectProperty", [p]) => vec![new(p, p, true, false)],
        ("EquivalentObjectProperties" | "InverseObjectProperties", [p, q]) => {
            vec![new(p, q, false, false), new(q, p, false, false)]
        }
        ("SubObjectPropertyOf", [sub, sup]) => match sub.links() {
            [only] => vec![new(only, sup, false, false)],
            [p, q] if p == sup && q == sup => vec![new(sup, sup, true, false)],
            [end, rest @ ..] | [rest @ .., end] if end == sup => {
                rest.iter().map(|it| new(it, sup, true, true)).collect()
            }
            all => all.iter().map(|it| new(it, sup, true, true)).collect(),
        },
        _ => Vec::new(),
    }
}

fn above<'a>(inclusions: &[Inclusion<'a>], mut names: Vec<&'a str>) -> Vec<&'a str> {
    while let Some(next) =
        inclusions.iter().find(|it| names.contains(&it.sub) && !names.contains(&it.sup))
    {
        names.push(next.sup);
    }
    names
}

fn must_be_simple(node: &Tree) -> &[Tree] {
    match node.parts() {
        ("ObjectMinCardinality" | "ObjectMaxCardinality" | "ObjectExactCardinality", all) => {
            &all[1..2]
        }
        (
            "ObjectHasSelf"
            | "FunctionalObjectProperty"
            | "InverseFunctionalObjectProperty"
            | "IrreflexiveObjectProperty"
            | "AsymmetricObjectProperty"
            | "DisjointObjectProperties",
            all,
        ) => all,
        _ => &[],
    }
}

/// Enough for `_:x` and `_:y`: each has one edge to a named individual, and they have one between them.
fn anonymous_individuals_form_trees(axioms: &[&Tree]) -> bool {
    let edges = axioms.iter().filter(|it| it.head == "ObjectPropertyAssertion");
    let anonymous_ends =
        |edge: &&Tree| ["_:x", "_:y"].map(|name| edge.operands.iter().any(|it| it.head == name));
    let ends: Vec<[bool; 2]> = edges.map(anonymous_ends).filter(|it| it.contains(&true)).collect();
    (0..ends.len()).all(|at| !ends[..at].contains(&ends[at]))
}
