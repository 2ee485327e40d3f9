// Folds the dull part of a proof: the climb from a named class through its named superclasses.

/** A shorter run is as quick to read as its summary. */
const SHORTEST_RUN = 3;

/** The two entities of an axiom that only puts one name under another, or equates them. */
function plainEnds(axiom) {
  const [sub, relation, sup, ...rest] = report.axioms[axiom].text;
  const isPlain = typeof sub === "number" && typeof sup === "number" && rest.length === 0;
  return isPlain && ["SubClassOf", "EquivalentTo"].includes(relation.trim()) ? [sub, sup] : null;
}

function standsOut(axiom) {
  const suspects = report.suspects?.slice(0, SHOWN_SUSPECTS) ?? [];
  return report.axioms[axiom].new || suspects.some(([suspect]) => suspect === axiom);
}

/** Splits axioms into runs, with the classes that each passes. What stands out stays alone. */
function runsOf(axioms) {
  const runs = [];
  let previous = null;
  for (const axiom of axioms) {
    const ends = standsOut(axiom) ? null : plainEnds(axiom);
    const link = ends?.find((end) => previous?.includes(end));
    if (link === undefined) runs.push({ axioms: [], via: [] });
    else runs.at(-1).via.push(link);
    runs.at(-1).axioms.push(axiom);
    previous = ends?.filter((end) => end !== link);
  }
  return runs;
}

/** A run opens by itself once one of its axioms is removed. */
function runRows({ axioms, via }) {
  const switches = axioms.map(axiomSwitch);
  if (axioms.length < SHORTEST_RUN) return switches;
  const classes = via.flatMap((name, at) => [at > 0 && ", ", phrase([name])]);
  const summary = html("summary", {}, `${axioms.length} subclass steps, via `, classes);
  const run = html("details", { class: "run" }, summary, switches);
  return [live(run, () => (run.open ||= !isIntact(axioms)))];
}

/** Joins each step that only climbs on from the one before with that one, if that only climbs too. */
function joinClimbs(steps) {
  const users = steps.map(() => 0);
  for (const step of steps) for (const premise of step.uses) users[premise] += 1;
  const climbs = ({ uses, axioms }) => uses.length <= 1 && axioms.length > 0 && axioms.every(plainEnds);
  const joined = [];
  const positions = [];
  steps.forEach((step, at) => {
    const goesOn = climbs(step) && step.uses[0] === at - 1 && users[at - 1] === 1 && climbs(steps[at - 1]);
    const before = goesOn && joined.pop();
    joined.push(
      before
        ? { ...step, axioms: [...before.axioms, ...step.axioms], uses: before.uses, isClimb: true }
        : { ...step, uses: step.uses.map((premise) => positions[premise]), isClimb: step.via.length > 0 },
    );
    positions.push(joined.length - 1);
  });
  return joined;
}
