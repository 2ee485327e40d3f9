//! Reads off the contexts what the services ask about named classes.

use super::normal_form::{Condition, Node, Rule};
use super::program::Program;
use super::saturation::Saturation;
use crate::budget::{Halt, Meter};
use crate::collections::{HashSet, IndexSet, lock};
use crate::ontology::{AxiomId, Ontology, Op, Term};
use crate::reason::{AxiomSet, Dependencies, Description};

pub(super) fn subsumers(
    program: &Program,
    ontology: &Ontology,
    classes: &[Term],
    meter: &mut Meter,
) -> Result<Vec<Vec<Term>>, Halt> {
    program.saturate_classes(classes.iter().copied(), meter)?;
    let (by_node, mut named) = (program.classes_by_node(ontology), Vec::new());
    let subsumers = |class| {
        let facts = program.saturation.existing(program.words.told[class]).read();
        meter.spend(facts.nodes.len() / 4)?;
        named.clear();
        named.extend(facts.nodes.iter().filter_map(|node| by_node[node.index()]));
        Ok(named.clone())
    };
    classes.iter().map(subsumers).collect()
}

/// Whatever holds in a satisfiable context is satisfiable. So only the leaves of the hierarchy need
/// a context, and then the classes that none of them vouches for.
pub(super) fn unsatisfiable_classes(
    program: &Program,
    ontology: &Ontology,
    found: &mut Vec<Term>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let (saturation, words) = (&program.saturation, &program.words);
    let index = &saturation.index;
    if !index.has_bottom {
        return Ok(());
    }
    let classes = program.classes_by_node(ontology);
    let is_leaf = |class: &Term| {
        let rules = &index.rules_for[words.told[class].index()];
        let is_named = |node: Node| node != Node::BOTTOM && classes[node.index()].is_some();
        !rules.iter().any(|rule| rule.second == Node::TOP && is_named(rule.first))
    };
    let mut saturate = || {
        program.saturate_classes(ontology.named_classes().filter(is_leaf), meter)?;
        let mut is_satisfiable = vec![false; index.nodes];
        for root in saturation.roots() {
            let facts = saturation.existing(root).read();
            if !facts.nodes.contains(&Node::BOTTOM) {
                facts.nodes.iter().for_each(|node| is_satisfiable[node.index()] = true);
            }
            meter.spend(facts.nodes.len() / 8)?;
        }
        let is_doubtful = |class: &Term| !is_satisfiable[words.recognised[class].index()];
        program.saturate_classes(ontology.named_classes().filter(is_doubtful), meter)
    };
    let outcome = saturate();
    found.extend(
        ontology.named_classes().filter(|it| saturation.holds(words.told[it], Node::BOTTOM)),
    );
    outcome
}

/// A context owes ⊥ to the unsatisfiable classes that hold in it, and to the contexts that it links to.
pub(super) fn dependencies(
    program: &Program,
    classes: &[Term],
    meter: &mut Meter,
) -> Result<Dependencies, Halt> {
    let (saturation, words) = (&program.saturation, &program.words);
    program.saturate_classes(classes.iter().copied(), meter)?;
    let mut positions = vec![None; saturation.index.nodes];
    for (position, class) in (0u32..).zip(classes) {
        positions[words.recognised[class].index()] = Some(position);
    }
    let mut contexts: IndexSet<Node> = classes.iter().map(|class| words.told[class]).collect();
    let mut graph = Dependencies::default();
    while let Some(&root) = contexts.get_index(graph.clashes.len()) {
        let (facts, victim) = (saturation.existing(root).read(), graph.clashes.len() as u32);
        let above = facts.nodes.iter().filter_map(|node| positions[node.index()]);
        let targets = facts.links.iter().map(|link| link.target);
        let empty = targets.filter(|&it| it != root && saturation.holds(it, Node::BOTTOM));
        let causes = above.chain(empty.map(|it| contexts.insert_full(it).0 as u32));
        graph.edges.extend(causes.map(|cause| (cause, victim)));
        let mut clashes = false;
        facts.applicable(&saturation.index.rules_for[Node::BOTTOM.index()], |_| clashes = true);
        graph.clashes.push(clashes);
        meter.spend(facts.nodes.len() + facts.links.len())?;
    }
    Ok(graph)
}

/// A class that is equivalent to another follows from its own consequences. It must then be on or
/// after a cycle of rules, or after ⊤, a link, an individual or a definition. Peeling off the rest
/// spares a deep hierarchy of primitive classes its quadratic classification.
pub(super) fn possibly_equivalent(
    program: &Program,
    ontology: &Ontology,
    meter: &mut Meter,
) -> Result<Vec<Term>, Halt> {
    program.saturate(&[], meter)?;
    let (index, individuals) = (&program.saturation.index, program.saturation.individuals());
    // What a definition tells holds wherever its class is recognised, though no rule says so.
    let words = &program.words;
    let defined = ontology.named_classes().filter(|it| words.told[it] != words.recognised[it]);
    let definitions: HashSet<Node> = defined.map(|class| words.told[&class]).collect();
    let is_source = |node: Node| {
        node == Node::TOP
            || definitions.contains(&node)
            || index.matcher(node).is_some()
            || individuals.alias_of.contains_key(&node)
    };
    let premises = |node: Node| {
        index.rules_for[node.index()].iter().map(|rule| 1 + usize::from(rule.second != Node::TOP))
    };
    let nodes = (0..index.nodes).map(Node::at);
    let mut inflow: Vec<usize> = nodes
        .clone()
        .map(|node| usize::from(is_source(node)) + premises(node).sum::<usize>())
        .collect();
    let mut open: Vec<Node> = nodes.filter(|node| inflow[node.index()] == 0).collect();
    while let Some(node) = open.pop() {
        for step in index.steps(node).iter().chain(index.awaited(node)) {
            inflow[step.head.index()] -= 1;
            if inflow[step.head.index()] == 0 {
                open.push(step.head);
            }
        }
    }
    Ok(ontology
        .named_classes()
        .filter(|it| inflow[program.words.recognised[it].index()] > 0)
        .collect())
}

pub(super) fn possibly_affected(
    program: &Program,
    ontology: &Ontology,
    removed: &[AxiomId],
    meter: &mut Meter,
) -> Result<Vec<Term>, Halt> {
    let is_about_classes = |&axiom: &AxiomId| {
        let op = ontology.terms.op(ontology.term(axiom));
        matches!(op, Op::SubClassOf | Op::EquivalentClasses | Op::DisjointClasses)
    };
    let mut classes: Vec<Term> = ontology.named_classes().collect();
    if removed.iter().all(is_about_classes) {
        program.saturate_classes(classes.iter().copied(), meter)?;
        let touched = contexts_that_use(&program.saturation, &AxiomSet::of(removed), meter)?;
        // What holds of an individual reaches other contexts without a link.
        if !program.saturation.individuals().inhabited.keys().any(|root| touched.contains(root)) {
            classes.retain(|class| touched.contains(&program.words.told[class]));
        }
    }
    Ok(classes)
}

/// The contexts in which a rule of one of `axioms` applies, and those that lead to them.
fn contexts_that_use(
    saturation: &Saturation,
    axioms: &AxiomSet,
    meter: &mut Meter,
) -> Result<IndexSet<Node>, Halt> {
    let is_theirs =
        |rule: &&Rule| matches!(rule.condition, Condition::Axiom(axiom) if axioms.contains(axiom));
    let mut rules: Vec<Rule> =
        saturation.index.rules_for.items().iter().filter(is_theirs).copied().collect();
    rules.sort_by_key(|rule| rule.first);
    let mut touched = IndexSet::default();
    for root in saturation.roots() {
        meter.spend(
            saturation.existing(root).read().applicable(&rules, |_| _ = touched.insert(root)),
        )?;
    }
    let mut done = 0;
    while let Some(&root) = touched.get_index(done) {
        let outbox = lock(&saturation.existing(root).outbox);
        touched.extend(outbox.predecessors.iter().flat_map(|group| &group.roots));
        done += 1;
    }
    Ok(touched)
}

/// The program tells `sub`, and recognises the candidates.
pub(super) fn describe(
    program: &Program,
    ontology: &Ontology,
    sub: Term,
    candidates: &[Term],
    meter: &mut Meter,
) -> Result<Description, Halt> {
    program.saturate_classes([sub], meter)?;
    let (words, index) = (&program.words, &program.saturation.index);
    let facts = program.saturation.existing(words.told[&sub]).read();
    let classes = program.classes_by_node(ontology);
    let mut above: Vec<Term> = facts.nodes.iter().filter_map(|it| classes[it.index()]).collect();
    above.retain(|&it| it != sub && it != Term::NOTHING);
    above.sort_unstable();

    let told = |class: &Term| words.told.get(class).copied().unwrap_or(words.recognised[class]);
    let told_of = |class: &Term| {
        let own = [told(class), words.recognised[class]];
        let steps = own.into_iter().flat_map(|node| index.steps(node));
        steps.filter(move |it| it.with == Node::TOP && !own.contains(&it.head)).map(|it| it.head)
    };
    let inherited: HashSet<Node> = above.iter().flat_map(told_of).collect();
    let is_first = |class: &Term| !inherited.contains(&told(class));
    // In a cycle each member inherits from another, so what the first ones do not lead to is named too.
    let mut reached: IndexSet<Node> = above.iter().filter(|it| is_first(it)).map(told).collect();
    let mut done = 0;
    while let Some(&node) = reached.get_index(done) {
        reached
            .extend(index.steps(node).iter().filter(|it| it.with == Node::TOP).map(|it| it.head));
        done += 1;
    }
    above.retain(|class| is_first(class) || !reached.contains(&told(class)));

    let by_node = program.restrictions_by_node(&ontology.query_terms());
    let mut restrictions: Vec<Term> =
        facts.nodes.iter().flat_map(|node| &by_node[node.index()]).copied().collect();
    restrictions.sort_unstable();
    let holds = |candidate: &Term| facts.nodes.contains(&words.recognised[candidate]);
    Ok(Description {
        nearest: above,
        has: candidates.iter().copied().filter(holds).collect(),
        restrictions,
    })
}
