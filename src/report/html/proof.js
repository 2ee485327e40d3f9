// The proof as a graph with a step on each row and its edges in lanes at the side. It grows only
// downwards, so its text stays at full size however many steps it has.

const LANE_WIDTH = 24;
const NODE_RADIUS = 10;
const NODE_Y = 17;
/** Neighbouring lanes differ in colour, so that a crossing is not taken for a junction. */
const HUES = 3;

const laneX = (lane) => (lane + 0.5) * LANE_WIDTH;

/** A step holds its lane down to its last use. Each row gets the steps whose lanes reach it. */
function layOut(steps) {
  const lastUse = steps.map((_, at) => at);
  steps.forEach((step, at) => step.uses.forEach((premise) => (lastUse[premise] = at)));
  const rows = [];
  steps.forEach((_, at) => {
    const arriving = rows.map((_, earlier) => earlier).filter((earlier) => lastUse[earlier] >= at);
    const passing = arriving.filter((earlier) => lastUse[earlier] > at);
    let lane = 0;
    while (passing.some((earlier) => rows[earlier].lane === lane)) lane += 1;
    rows.push({ lane, passing, isUsed: lastUse[at] > at });
  });
  return rows;
}

/** The part of the graph beside one step. Each edge names the step that it comes from. */
function gutter(step, at, rows) {
  const x = laneX(rows[at].lane);
  const edge = (from) => ({ class: "edge", "data-from": from, "data-hue": rows[from].lane % HUES });
  const down = (from, y1) => {
    const lane = laneX(rows[from].lane);
    return svg("line", { ...edge(from), x1: lane, x2: lane, y1, y2: "100%" });
  };
  const joining = (from) => {
    const start = laneX(rows[from].lane);
    const bend = start + Math.sign(x - start) * NODE_RADIUS;
    return svg("path", { ...edge(from), d: `M${start} 0Q${start} ${NODE_Y} ${bend} ${NODE_Y}H${x}` });
  };
  return svg(
    "svg",
    {},
    rows[at].passing.map((from) => down(from, 0)),
    step.uses.map(joining),
    rows[at].isUsed && down(at, NODE_Y),
    svg("circle", { cx: x, cy: NODE_Y, r: NODE_RADIUS, "data-hue": rows[at].lane % HUES }),
    svg("text", { x, y: NODE_Y + 4 }, String(at + 1)),
  );
}

/** A climb comes in its own order. Other axioms come in that of `mina`, which reads as a chain. */
function stepAxioms({ axioms, isClimb }, mina) {
  const ordered = isClimb ? axioms : [...axioms].sort((a, b) => mina.indexOf(a) - mina.indexOf(b));
  return runsOf(ordered).flatMap(runRows);
}

function proofGraph(steps, mina) {
  const rows = layOut(steps);
  const items = steps.map((step, at) => {
    const from = step.uses.length > 0 && html("span", { class: "note" }, `from ${step.uses.map((it) => it + 1).join(", ")}`);
    const fact = html("div", { class: "fact" }, phrase(step.fact), from);
    return html("li", { class: "step" }, gutter(step, at, rows), fact, stepAxioms(step, mina));
  });
  const list = html("ol", { class: "proof" }, items);
  list.style.setProperty("--gutter", `${laneX(Math.max(...rows.map((row) => row.lane)) + 0.7)}px`);
  return live(list, () => {
    const stands = [];
    for (const step of steps) stands.push(isIntact(step.axioms) && step.uses.every((premise) => stands[premise]));
    items.forEach((item, at) => item.classList.toggle("broken", !stands[at]));
    for (const edge of list.querySelectorAll(".edge")) edge.classList.toggle("broken", !stands[edge.dataset.from]);
  });
}

/** Why an entailment holds or does not, as far as that is known. */
function proofPanel({ minas, steps, smallest, hints, culprit }, title) {
  const blamed = Number.isInteger(culprit) && html("div", { class: "culprit" }, note("Likeliest to be the mistake:"), axiomSwitch(culprit));
  const subject = title && [html("p", {}, title), blamed];
  if (hints) return section("proof", "What is known instead", subject, html("pre", {}, hints));
  if (minas.length === 0) return title && section("proof", "No MinA was found in time", note(MEANINGS.MinA), subject);
  const usesMore = steps?.some((step) => step.axioms.some((axiom) => !minas[0].includes(axiom)));
  const size = counted(minas[0].length, usesMore ? "untrusted axiom" : "axiom");
  const mina = `${smallest ? "smallest " : ""}MinA (${size})`;
  if (!steps) return section("proof", `A ${mina}`, note(MEANINGS.MinA), subject, growingList(runsOf(minas[0]), runRows));
  const shown = joinClimbs(steps);
  const legend = "Each step follows from the axioms under it and the steps that lead to it. A greyed step has lost this proof, but may have another.";
  return section("proof", `Proof from a ${mina}, in ${counted(shown.length, "step")}`, note(MEANINGS.MinA), subject, proofGraph(shown, minas[0]), note(legend));
}
