// The data, and the small elements that every panel uses. Text only ever becomes text nodes.

const report = JSON.parse(document.getElementById("data").textContent);

/** The numbers of the axioms that the reader has ticked, and so removed. */
const off = new Set();

/** Long lists grow by so many rows at a time. */
const ROWS_AT_ONCE = 100;
const SHOWN_CASES = 5;
const SHOWN_SUSPECTS = 6;

/** Each stands under the heading that first uses its word. */
const MEANINGS = {
  MinA: "A MinA, or justification, is a minimal set of axioms that entails this: without any one of them, the rest do not. There may be several, and each must lose an axiom to end it.",
  suspect: "A suspect is an axiom whose removal alone would end that many failures. It need not be wrong: the first is often a sound disjointness that only brings the mistake to light.",
  conflict: "A conflict is the part of a failure's MinA that may be removed. A repair takes an axiom from each.",
};

const grouped = (number) => number.toLocaleString("en");
const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
const isIntact = (axioms) => !axioms.some((axiom) => off.has(axiom));

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const section = (id, heading, ...children) => html("section", { id }, html("h2", {}, heading), ...children);
const note = (text) => html("p", { class: "note" }, text);

function button(text, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** Makes an element follow the switches: `update` runs now, and whenever one changes. */
function live(element, update) {
  element.dataset.live = "";
  element.update = update;
  update();
  return element;
}

function refresh() {
  for (const element of document.querySelectorAll("[data-live]")) element.update();
}

function switchOffOnly(axioms) {
  off.clear();
  for (const axiom of axioms) off.add(axiom);
  refresh();
}

function entity({ name, id, iri, address }) {
  const identifier = address
    ? html("a", { class: "identifier", href: address, target: "_blank", rel: "noreferrer" }, id)
    : html("span", { class: "identifier" }, id);
  return html("span", { title: iri }, html("bdi", {}, name), identifier);
}

function phrase(pieces) {
  const spelled = (piece) =>
    typeof piece === "string" ? html("span", { class: "syntax" }, piece) : entity(report.entities[piece]);
  return html("span", { class: "phrase" }, pieces.map(spelled));
}

/** An axiom with its switch, a box that is ticked to remove it. All the switches of one axiom move together. */
function axiomSwitch(number) {
  const axiom = report.axioms[number];
  const box = html("input", { type: "checkbox", "data-axiom": number, title: axiom.trusted ? "Trusted, so it stays" : "Remove this axiom" });
  box.disabled = axiom.trusted;
  box.addEventListener("change", () => {
    if (box.checked) off.add(number);
    else off.delete(number);
    refresh();
  });
  const text = html(
    "span",
    {},
    axiom.new && [html("span", { class: "tag", "data-tone": "unsure" }, "new"), " "],
    phrase(axiom.text),
    " ",
    html("span", { class: "places" }, axiom.places),
    axiom.trusted && [" ", html("span", { class: "tag" }, "trusted")],
  );
  const label = html("label", { class: "axiom" }, box, text);
  return live(label, () => {
    box.checked = off.has(number);
    label.classList.toggle("off", off.has(number));
  });
}

/** A list that makes its rows only when they are asked for. */
function growingList(items, row, first = ROWS_AT_ONCE) {
  const list = html("ul");
  const grow = (count) => {
    const from = list.children.length;
    items.slice(from, from + count).forEach((item, at) => list.append(html("li", {}, row(item, from + at))));
    const left = items.length - list.children.length;
    more.textContent = `Show more (${grouped(left)} left)`;
    more.hidden = left === 0;
    return list.children[from];
  };
  const more = button("", () => grow(ROWS_AT_ONCE).querySelector("input:enabled")?.focus(), { class: "more" });
  // The button would take the room of a single row.
  grow(items.length === first + 1 ? items.length : first);
  return html("div", {}, list, more);
}

/** The first `texts` of `count`, folded away under a summary. */
function foldedTexts(summary, texts, count) {
  const rest = count > texts.length ? [`and ${grouped(count - texts.length)} more`] : [];
  return html("details", { class: "plain" }, html("summary", {}, summary), growingList([...texts, ...rest], String));
}
