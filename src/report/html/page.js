// Puts the panels together for each command, and handles the keys.

const SHOWN_REPAIRS = 5;

const byId = (id) => document.getElementById(id);
const fill = (id, ...children) => filled(byId(id), {}, children);

function showStatus(currentVerdict) {
  byId("bar").hidden = document.querySelector("footer").hidden = false;
  live(byId("status"), () => {
    const { state, tone, headline, reason } = currentVerdict();
    Object.assign(byId("bar").dataset, { state, tone });
    byId("status").replaceChildren(html("strong", {}, headline), ` ${reason}`);
    byId("reset").textContent = off.size > 0 ? `Put all back (${grouped(off.size)} removed)` : "Put all back";
  });
}

function headerNote({ text, items }) {
  const pieces = text.split(/`(--[^`]*)`/).map((piece, at) => (at % 2 === 1 ? html("code", {}, piece) : piece));
  return items.length > 0 ? foldedTexts(pieces, items, items.length) : html("p", {}, pieces);
}

function casesPanel(heading) {
  const choose = (chosen) => byId("proof").replaceWith(proofPanel(chosen, chosen.title));
  const row = (item, at) => {
    const radio = html("input", { type: "radio", name: "case" });
    radio.checked = at === 0;
    radio.addEventListener("change", () => choose(item));
    const tag = html("span", { class: "tag" });
    live(tag, () => {
      const { tone, headline } = caseVerdict(item);
      tag.dataset.tone = tone;
      tag.textContent = headline;
    });
    return html("label", { class: "case" }, radio, html("span", {}, item.title), tag);
  };
  return section("cases", heading, html("div", { class: "cases" }, growingList(report.cases, row, SHOWN_CASES)));
}

function repairsPanel({ heading, repairs, noLoss, loses, obstacle, obstacleAxioms }) {
  if (obstacle) return section("repairs", "No repair", html("p", {}, obstacle), obstacleAxioms.map(axiomSwitch));
  const row = ({ axioms, lost, lostCount }, at) => {
    const title = html("b", {}, `Repair ${at + 1}: remove ${counted(axioms.length, "axiom")}`);
    const attempt = button("Try", () => switchOffOnly(axioms), { "aria-label": `Try repair ${at + 1}` });
    return html(
      "div",
      { class: "repair" },
      html("p", {}, title, attempt),
      growingList(axioms, axiomSwitch),
      lostCount === 0 && note(noLoss),
      lostCount > 0 && foldedTexts(`${loses} ${counted(lostCount, "subsumption")}`, lost, lostCount),
    );
  };
  return repairs.length > 0 && section("repairs", heading, growingList(repairs, row, SHOWN_REPAIRS));
}

function suspectsPanel({ suspects = [], suspectsHeading }) {
  const row = ([axiom, ends]) => html("div", { class: "ranked" }, html("b", {}, grouped(ends)), axiomSwitch(axiom));
  return suspects.length > 0 && section("suspects", suspectsHeading, note(MEANINGS.suspect), growingList(suspects, row, SHOWN_SUSPECTS));
}

/** The MinAs of the cases and those that the search for repairs met, without trusted axioms. */
function knownConflicts() {
  const conflicts = new Map();
  for (const set of [...report.cases.flatMap((it) => it.minas), ...report.diagnosis.conflicts]) {
    const removable = set.filter((axiom) => !report.axioms[axiom].trusted).sort((a, b) => a - b);
    conflicts.set(removable.join(), removable);
  }
  return [...conflicts.values()];
}

function showExplanation([only]) {
  fill("left", proofPanel(only));
  if (only.minas.length === 0) return;
  fill("right", overlapPanel(only.minas, "MinA", only.complete));
  showStatus(() => entailmentVerdict(only));
}

function showDiagnosis({ command, cases, failures, failureCount, diagnosis }) {
  const conflicts = knownConflicts();
  const isCheck = command === "check";
  if (isCheck) byId("title").dataset.tone = report.passed ? (report.exact ? "good" : "unsure") : "bad";
  if (cases.length > 0) {
    const part = cases.length < failureCount ? `The first ${cases.length} unwanted entailments` : "Unwanted entailments";
    fill("left", casesPanel(isCheck ? counted(cases.length, "cause") : part), proofPanel(cases[0], cases[0].title));
  }
  if (failureCount > cases.length) {
    const everything = foldedTexts(`Everything that fails (${grouped(failureCount)})`, failures, failureCount);
    everything.open = cases.length === 0;
    fill("left", html("section", {}, everything));
  }
  fill("right", repairsPanel(diagnosis), suspectsPanel(report));
  if (conflicts.length > 1) fill("right", overlapPanel(conflicts, "conflict", false));
  if (diagnosis.unwantedCount > 0) showStatus(() => diagnosisVerdict(conflicts));
}

function moveFocus(event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!direction || !event.target.matches("[data-axiom]")) return;
  const isShown = (box) => !box.closest("details:not([open])");
  const boxes = [...document.querySelectorAll("[data-axiom]:enabled")].filter(isShown);
  boxes[boxes.indexOf(event.target) + direction]?.focus();
  event.preventDefault();
}

document.title = `${report.title} · elpin`;
fill("origin", `elpin ${report.command} · ${report.file}`);
fill("title", report.title);
fill("notes", report.notes.flatMap(headerNote));
if (report.command === "explain") showExplanation(report.cases);
else showDiagnosis(report);

byId("reset").addEventListener("click", () => switchOffOnly([]));
byId("identifiers").addEventListener("change", ({ target }) => {
  document.body.classList.toggle("with-identifiers", target.checked);
});
document.addEventListener("keydown", (event) => (event.key === "Escape" ? switchOffOnly([]) : moveFocus(event)));
