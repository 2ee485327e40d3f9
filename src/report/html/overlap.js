// Which axioms some sets share and where they differ: a strip for each axiom.

/** The eye cannot follow more columns than this down the rows, and on a phone they would blur. */
const MOST_CELLS = 12;
/** The rows come by falling share, and the first say most. */
const SHOWN_SHARES = 15;

/** For each axiom, the positions of the sets that have it. */
function occurrences(sets) {
  const found = new Map();
  sets.forEach((set, position) => {
    for (const axiom of set) {
      if (!found.has(axiom)) found.set(axiom, []);
      found.get(axiom).push(position);
    }
  });
  return found;
}

/** A cell for each of the sets at these positions, or one bar as long as all the cells together. */
function stripPath(positions, total) {
  if (total <= MOST_CELLS) return positions.map((position) => `M${position} 0h0.85v1h-0.85z`).join("");
  // A single set among thousands stays visible.
  return positions.length > 0 ? `M0 0h${Math.max(positions.length, total / 100)}v1H0z` : "";
}

function overlapPanel(sets, noun, isComplete) {
  const name = isComplete ? noun : `known ${noun}`;
  const all = [...occurrences(sets)].sort((a, b) => b[1].length - a[1].length);
  const shared = all.filter(([, positions]) => positions.length === sets.length).map(([axiom]) => axiom);
  const differing = all.slice(shared.length);
  const panel = section("overlap", `${counted(all.length, "axiom")} in ${counted(sets.length, name)}`);

  // The panel is updated before the rows inside it, which read this.
  let intact;
  live(panel, () => (intact = sets.map(isIntact)));

  const picker = html("input", { type: "number", min: 1, max: sets.length, value: 1 });
  picker.addEventListener("input", refresh);
  const picked = () => sets[picker.value - 1];
  const description = html("span", { class: "note" });
  live(description, () => {
    const set = picked();
    description.textContent = set ? `${counted(set.length, "axiom")}, ${isIntact(set) ? "intact" : "broken"}` : "";
  });
  const pickIntact = () => {
    const next = intact.indexOf(true, Number(picker.value));
    picker.value = 1 + (next < 0 ? intact.indexOf(true) : next) || picker.value;
    refresh();
  };

  const row = ([axiom, positions]) => {
    const surviving = svg("path", { class: "intact" });
    const box = { viewBox: `0 0 ${sets.length} 1`, preserveAspectRatio: "none", "aria-hidden": true };
    const strip = svg("svg", box, svg("path", { class: "all", d: stripPath(positions, sets.length) }), surviving);
    const count = html("span", { class: "note", title: `In ${counted(positions.length, name)}` }, grouped(positions.length));
    const element = html("div", { class: "share" }, axiomSwitch(axiom), count, strip);
    return live(element, () => {
      surviving.setAttribute("d", stripPath(positions.filter((position) => intact[position]), sets.length));
      element.classList.toggle("picked", picked()?.includes(axiom) ?? false);
    });
  };
  const differences = differing.length > 0 && [
    html("h3", {}, `Where they differ (${grouped(differing.length)})`),
    note(`${sets.length <= MOST_CELLS ? `A cell marks each ${noun}` : `A bar is the share of the ${noun}s`} with the axiom: blue if intact, grey if broken.`),
    html("p", { class: "picker" }, html("label", {}, `Highlight ${noun} `, picker), button("Next intact", pickIntact), description),
    growingList(differing, row, SHOWN_SHARES),
  ];
  const common = shared.length > 0
    ? [html("h3", {}, `In every ${name} (${grouped(shared.length)})`), growingList(shared, axiomSwitch)]
    : note(`No axiom is in every ${name}.`);
  return filled(panel, {}, [noun === "conflict" && note(MEANINGS.conflict), common, differences].flat());
}
