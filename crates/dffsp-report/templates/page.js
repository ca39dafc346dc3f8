// The choice of a schedule, and what follows from it.
const rows = [...byId("entries").tBodies[0].rows];
const hasChoice = rows.length > 1;
let [selected, listed, rings] = [indexInAddress(), [], []];

// The address holds the choice, so that it outlasts Back and a reload, and can be sent to others.
function indexInAddress() {
  const index = location.hash.match(/^#schedule=(\d+)$/)?.[1] - 1;
  return rows[index] ? index : data.selected;
}

function scheduleName(index) {
  const { marks } = data.entries[index];
  return `Schedule ${index + 1}${marks && ` (${marks})`}`;
}

function listSchedules() {
  listed = [...rows.keys()].filter((index) => byId("unfold").checked || !data.entries[index].folded || index === selected);
  const isListed = new Set(listed);
  rows.forEach((row, index) => (row.hidden = !isListed.has(index)));
  byId("pick").replaceChildren();
  for (const index of listed) {
    const { answers, late } = data.entries[index];
    add(byId("pick"), "option", { value: index }, `${scheduleName(index)}: done ${calendar ? "" : "at "}${answers[0].figure}${data.due.length ? `, ${late} late` : ""}`);
  }
  byId("front").replaceChildren();
  rings = hasChoice ? [1, 2].slice(0, data.objectiveCount - 1).map((other) => drawFront(byId("front"), other, listed, chooseInPlace)) : [];
  markSelected();
}

function markSelected() {
  byId("pick").value = selected;
  for (const ring of rings) ring(selected);
  rows.forEach((row, index) => {
    row.classList.toggle("selected", index === selected);
    row.setAttribute("aria-current", index === selected);
    row.tabIndex = index === selected ? 0 : -1;
  });
  const [frame, top] = [rows[selected].closest(".rows"), rows[selected].offsetTop];
  if (top < frame.scrollTop + 50 || top > frame.scrollTop + frame.clientHeight - 30) frame.scrollTop = top - frame.clientHeight / 2;
}

function showFigures({ answers, scores, simulated }) {
  byId("answers").replaceChildren();
  for (const { question, figure, detail, warns } of answers) {
    const card = add(byId("answers"), "div", warns ? { class: "warns" } : {});
    add(card, "h2", {}, question);
    add(card, "strong", {}, figure);
    add(card, "p", {}, detail);
  }
  scores.forEach(({ triple, expected }, index) => {
    const { cells } = byId("scores").tBodies[0].rows[index];
    [cells[1].textContent, cells[2].textContent] = [triple, expected];
  });
  byId("simulated").textContent = simulated;
}

function select(index) {
  selected = index;
  const entry = data.entries[index];
  if (listed.includes(index)) markSelected();
  else listSchedules();
  showFigures(entry);
  byId("printed-name").textContent = hasChoice ? scheduleName(index) : "";
  byId("why").hidden = !entry.isSafest;
  byId("back").textContent = `↑ See the plan of schedule ${index + 1}`;
  if (byId("command")) byId("command").textContent = byId("command").dataset.command.replaceAll("{entry}", index + 1);
  byId("plan").hidden = !entry.detail;
  byId("no-room").hidden = Boolean(entry.detail);
  if (!entry.detail) return;
  const plan = unpackPlan(entry.detail);
  showOrders(plan);
  showStations(plan);
  gantt.show(plan);
  describeFound(gantt.found);
}

function choose(index) {
  select(index);
  location.replace(`#schedule=${index + 1}`);
}

// The plan above changes its height, and the comparison must stay under the reader's hand.
function chooseInPlace(index) {
  const before = byId("choice").getBoundingClientRect().top;
  choose(index);
  scrollBy(0, byId("choice").getBoundingClientRect().top - before);
}

byId("pick").addEventListener("change", ({ target }) => choose(Number(target.value)));
addEventListener("hashchange", () => indexInAddress() !== selected && select(indexInAddress()));
// Following a link within the page would take the choice out of the address.
for (const link of document.querySelectorAll('a[href^="#"]')) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const target = byId(link.hash.slice(1));
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  });
}
const foldedCount = data.entries.filter(({ folded }) => folded).length;
byId("unfolding").hidden = foldedCount === 0;
byId("unfolding").querySelector("span").textContent = foldedCount;
byId("unfold").addEventListener("change", listSchedules);
rows.forEach((row, index) => {
  row.addEventListener("click", () => chooseInPlace(index));
  row.addEventListener("keydown", (event) => {
    const next = listed[listed.indexOf(index) + { ArrowUp: -1, ArrowDown: 1 }[event.key]];
    if (next === undefined) return;
    event.preventDefault();
    chooseInPlace(next);
    rows[next].focus();
  });
});

select(selected);
