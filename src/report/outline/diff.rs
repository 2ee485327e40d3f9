//! The outline of a diff: each edit with what it moves, and the surprises first.

use super::proof::{Layout, proof};
use super::{Block, Outline, abridged};
use crate::diff::{Change, ChangeGroup, ChangeKind, Direction};
use crate::ontology::AxiomId;
use crate::report::caveat::Doubt;
use crate::report::comparison::Comparison;
use crate::report::folding::fold;
use crate::report::lengths::{self, DiffLengths};
use crate::report::line::{Line, Span};
use crate::report::wording::{counted, grouped, inline_list};

pub(in crate::report) fn outline<'a>(
    comparison: &Comparison,
    lengths: DiffLengths,
    layout: Layout,
) -> Outline<'a> {
    let diff = comparison.diff;
    let is_plain = |group: &&ChangeGroup| {
        let is_plain = |it: &Change| it.is_stated && it.kind == ChangeKind::Subsumption;
        comparison.changes_of(group).all(is_plain)
    };
    let (stated, inferred): (Vec<_>, Vec<_>) = diff.groups.iter().partition(is_plain);
    let (leading, rest) = inferred.split_at(inferred.len().min(lengths.groups));
    let mut body: Vec<Block> =
        leading.iter().map(|it| group(comparison, it, lengths, layout)).collect();
    if !rest.is_empty() {
        let name = |it: &&ChangeGroup| {
            let moved = counted(it.classes + it.classes_below, "class");
            Block::bullet(heading(comparison, it) + format!(": {moved}"))
        };
        let more = format!("{}, all in the JSON report:", counted(rest.len(), "more cause"));
        body.push(Block::heading(more).with(abridged(rest, lengths.named, name)));
    }
    body.extend(stated_changes(comparison, &stated, lengths));
    body.extend(classes(comparison));
    Outline {
        title: Some(Block::heading(summary(comparison))),
        body: Box::new(body.into_iter()),
        conclusion: caveats(comparison),
    }
}

/// One line that starts with `CHANGED`, `UNCHANGED` or `UNFINISHED`.
fn summary(comparison: &Comparison) -> String {
    let diff = comparison.diff;
    let (added, removed) = (counted(diff.added.len(), "axiom"), grouped(diff.removed.len()));
    let edits = format!("{added} added, {removed} removed");
    match (diff.gained.len(), diff.lost.len(), diff.stopped.filter(|_| !diff.has_all_changes)) {
        (_, _, Some(stop)) => format!("UNFINISHED: {stop}; {edits}"),
        (0, 0, _) if diff.is_exact() => format!("UNCHANGED: the hierarchy is the same; {edits}"),
        (0, 0, _) => format!("UNCHANGED as far as could be checked: {edits}"),
        (gained, lost, _) => {
            let (gained, lost) = (counted(gained, "subsumption"), grouped(lost));
            format!("CHANGED: {gained} gained, {lost} lost; {edits}")
        }
    }
}

fn caveats(comparison: &Comparison) -> Vec<Block> {
    let diff = comparison.diff;
    let [new, old] = [Direction::Gained, Direction::Lost].map(|it| comparison.reporter(it));
    let stopped = diff.stopped.filter(|_| diff.has_all_changes);
    let caveats = [
        stopped.map(|stop| Block::caveat(format!("Not every change is explained: {stop}."))),
        crate::report::verdict::shared_imports(new),
        new.caveat(&diff.left_out, diff.stopped, Doubt::Changes).or_else(|| {
            old.caveat(&diff.left_out_of_baseline, diff.stopped, Doubt::ChangesByBaseline)
        }),
    ];
    caveats.into_iter().flatten().collect()
}

fn heading(comparison: &Comparison, group: &ChangeGroup) -> Line {
    let (effect, edit) = match group.direction {
        Direction::Gained => ("Gained", "adding"),
        Direction::Lost => ("Lost", "removing"),
    };
    let reporter = comparison.reporter(group.direction);
    match group.edits[..] {
        [] => format!("{effect}, and not explained").into(),
        [axiom] => Line::of(format!("{effect} by {edit} ")) + reporter.axiom_line(axiom),
        [axiom, ..] => {
            let others = counted(group.edits.len() - 1, "more axiom");
            Line::of(format!("{effect} by {edit} "))
                + reporter.axiom_line(axiom)
                + format!(" and {others}")
        }
    }
}

fn group(
    comparison: &Comparison,
    group: &ChangeGroup,
    lengths: DiffLengths,
    layout: Layout,
) -> Block {
    let (direction, reporter) = (group.direction, comparison.reporter(group.direction));
    let is_edit = |axiom| comparison.diff.is_edit(direction, axiom);
    let examples = abridged(comparison.changes_of(group), lengths.examples, |change| {
        let mina = change.mina.as_deref().filter(|_| !change.is_stated).unwrap_or_default();
        let items = fold(reporter.ontology, mina, is_edit);
        let block = |axiom| Block::bullet(marked(comparison, direction, axiom));
        Block::bullet(claim(comparison, direction, change)).with(proof(
            reporter,
            &items,
            lengths::AXIOMS,
            layout,
            block,
        ))
    });
    let is_inconsistency = |it: &Change| it.kind == ChangeKind::Inconsistency;
    let moves_classes = !comparison.changes_of(group).any(is_inconsistency);
    Block::heading(heading(comparison, group))
        .with(moves_classes.then(|| Block::paragraph(extent(group))))
        .with(examples)
}

fn extent(group: &ChangeGroup) -> String {
    let mut sentence = format!("This moves {}", counted(group.classes, "class"));
    if group.classes_below > 0 {
        sentence += &format!(", and {} more below", grouped(group.classes_below));
    }
    if group.surprising > 0 {
        let changes = counted(group.surprising, "change");
        let classes = if group.surprising == 1 { "a class" } else { "classes" };
        sentence += &format!(", with {changes} to {classes} that the edit never names");
    }
    sentence + ":"
}

fn claim(comparison: &Comparison, direction: Direction, change: &Change) -> Line {
    let reporter = comparison.reporter(direction);
    let class = |iri: &str| reporter.named(iri);
    let is = if direction == Direction::Gained { " is now " } else { " is no longer " };
    let claim = match change.kind {
        ChangeKind::Inconsistency => Line::of("The ontology") + is + "inconsistent",
        ChangeKind::Unsatisfiability => class(&change.sub) + is + "unsatisfiable",
        ChangeKind::Equivalence => class(&change.sub) + is + "equivalent to " + class(&change.sup),
        ChangeKind::Subsumption => class(&change.sub) + is + "under " + class(&change.sup),
    };
    match (change.is_stated, change.is_surprising) {
        (true, _) => claim + " (stated)",
        (false, false) => claim + " (inferred)",
        (false, true) => {
            claim + " (inferred, " + Span::Strong("not named by the edit".into()) + ")"
        }
    }
}

fn marked(comparison: &Comparison, direction: Direction, axiom: AxiomId) -> Line {
    let reporter = comparison.reporter(direction);
    if !comparison.diff.is_edit(direction, axiom) {
        return reporter.axiom_line(axiom);
    }
    let mark = if direction == Direction::Gained { "NEW" } else { "REMOVED" };
    let text = Span::Culprit(reporter.expression(reporter.ontology.term(axiom)));
    Line::of(Span::Strong(mark.into())) + " " + text + reporter.source(axiom)
}

/// The edits that do what they say and no more need no proof.
fn stated_changes(
    comparison: &Comparison,
    groups: &[&ChangeGroup],
    lengths: DiffLengths,
) -> Option<Block> {
    let edits = groups.iter().flat_map(|&group| group.edits.iter().map(move |&it| (group, it)));
    let item = |(group, axiom): (&ChangeGroup, AxiomId)| {
        let mut line = marked(comparison, group.direction, axiom);
        if group.classes_below > 0 {
            line += format!(", which moves {} below", counted(group.classes_below, "more class"));
        }
        Block::bullet(line)
    };
    let items = abridged(edits.collect::<Vec<_>>(), lengths.named, item);
    (!items.is_empty()).then(|| Block::heading("Stated outright:").with(items))
}

fn classes(comparison: &Comparison) -> Vec<Block> {
    let diff = comparison.diff;
    let lists = [
        ("new class", &diff.new_classes, Direction::Gained),
        ("removed class", &diff.removed_classes, Direction::Lost),
        ("obsoleted class", &diff.obsoleted_classes, Direction::Lost),
    ];
    let sentence = |(noun, classes, version): (&str, &Vec<String>, Direction)| {
        let names = inline_list(classes, |iri| comparison.reporter(version).named(iri));
        Block::paragraph(Line::of(counted(classes.len(), noun)) + ": " + names + ".")
    };
    lists.into_iter().filter(|(_, classes, _)| !classes.is_empty()).map(sentence).collect()
}
