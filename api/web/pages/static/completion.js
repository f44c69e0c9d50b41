// Offers the terms that fit the prefixed name at the cursor, by their name, number or label.
const MOST = 8;
const area = document.getElementById("query");
const list = document.getElementById("completions");
const language = document.documentElement.lang;
let terms = [], offered = [], chosen = 0;

const folded = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const typed = () => area.value.slice(0, area.selectionStart).match(/(?<![\w?$:/])(rk|rda[a-z]{0,2}):([\p{L}\p{N}]*)$/u);

// 0 is best. A term of another prefix comes last, since few know which entity has which element.
function rank(term, prefix, start) {
  const names = [term.name, term.curie].map((name) => folded(name.split(":")[1]));
  const fit = names.some((name) => name.startsWith(start)) ? 0
    : [...names, folded(term.labels[language])].some((text) => text.includes(start)) ? 1 : Infinity;
  return fit + (term.name.startsWith(`${prefix}:`) ? 0 : start.length > 2 ? 2 : Infinity);
}

function offer() {
  const [written, prefix, start] = typed() ?? [];
  const ranked = written ? terms.map((term) => [rank(term, prefix, folded(start)), term]) : [];
  const fitting = ranked.filter(([place]) => place < Infinity).sort(([a, x], [b, y]) => a - b || x.name.length - y.name.length);
  const isWhole = fitting.some(([, term]) => written === term.name || written === term.curie);
  show(isWhole ? [] : fitting.slice(0, MOST).map(([, term]) => term), 0);
}

function show(found, place) {
  [offered, chosen] = [found, place];
  list.replaceChildren(...offered.map(option));
  list.hidden = !offered.length;
  area.setAttribute("aria-activedescendant", offered.length ? `completion-${chosen}` : "");
}

function option(term, place) {
  const item = Object.assign(document.createElement("li"), { id: `completion-${place}`, role: "option" });
  item.ariaSelected = place === chosen;
  item.append(
    Object.assign(document.createElement("code"), { textContent: term.name }),
    Object.assign(document.createElement("small"), { textContent: term.labels[language] }),
  );
  // A click would come after the text area has lost the focus.
  item.addEventListener("mousedown", (event) => { event.preventDefault(); take(term); });
  return item;
}

function take(term) {
  const cursor = area.selectionStart, rest = area.value.slice(cursor).match(/^\w*/)[0];
  area.setRangeText(term.name, cursor - typed()[0].length, cursor + rest.length, "end");
  show([], 0);
}

area.addEventListener("input", offer);
for (const leaving of ["blur", "click"]) area.addEventListener(leaving, () => show([], 0));
area.addEventListener("keydown", (event) => {
  if (!offered.length || event.ctrlKey || event.metaKey) return;
  const step = { ArrowDown: 1, ArrowUp: offered.length - 1 }[event.key];
  if (step !== undefined) show(offered, (chosen + step) % offered.length);
  else if (event.key === "Enter" || event.key === "Tab") take(offered[chosen]);
  else return show([], 0);
  event.preventDefault();
});
fetch(area.dataset.terms).then((answer) => answer.json()).then((found) => {
  terms = found;
  document.getElementById("completion-help").hidden = false;
});
