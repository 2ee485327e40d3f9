//! Whether the saturation of a query ever meets the left side of a statement.

use crate::budget::{Halt, Meter};
use crate::collections::IndexSet;
use crate::el::normal_form::Node;
use crate::el::program::Program;
use crate::ontology::locality::Statement;
use crate::ontology::{Op, Query, Term, Terms};

/// Whether some of the statements may apply to an element of the query's canonical model, which is
/// made of the contexts that its roots, ⊤ and the individuals lead to. A subset's model maps into it.
pub(super) fn may_apply(
    terms: &Terms,
    program: &Program,
    query: Query,
    statements: impl Iterator<Item = Statement>,
    meter: &mut Meter,
) -> Result<bool, Halt> {
    let premises = |statement| {
        let Statement::Inclusion(sub, _) = statement else { return None };
        let conjuncts = match terms.op(sub) {
            Op::ObjectIntersectionOf => terms.operands(sub),
            _ => std::slice::from_ref(&sub),
        };
        let classes =
            conjuncts.iter().filter(|&&it| terms.op(it) == Op::Class && it != Term::THING);
        let nodes: Vec<Node> = classes.map(|class| program.words.recognised[class]).collect();
        (!nodes.is_empty()).then_some(nodes)
    };
    let premises: Option<Vec<Vec<Node>>> = statements.map(premises).collect();
    let Some(premises) = premises.filter(|_| program.can_answer(query)) else { return Ok(true) };

    let saturation = &program.saturation;
    let mut roots: IndexSet<Node> = program.inclusions(query).iter().map(|it| it.root).collect();
    roots.extend(saturation.index.nominals.iter().chain([&Node::TOP]));
    let mut done = 0;
    while let Some(&root) = roots.get_index(done) {
        // A link that nothing comes back along has not been followed.
        saturation.saturate(&[root], meter)?;
        let facts = saturation.existing(root).read();
        meter.spend(premises.len() + facts.links.len())?;
        if premises.iter().any(|all| all.iter().all(|node| facts.nodes.contains(node))) {
            return Ok(true);
        }
        roots.extend(facts.links.iter().map(|link| link.target));
        done += 1;
    }
    Ok(false)
}
