// The tables of orders and of a machine's work. A column is a heading, a cell's text, and classes.
const [FIRST_AT_RISK, ROWS_AT_ONCE] = [10, 200];
const hasFactories = data.factories.length > 1;

const ORDER_COLUMNS = [
  hasFactories && ["Factory", ({ factory }) => factory.name, "wide name"],
  ["Promised", promisedWords],
  ["Planned", ({ done }) => finishWords(done[USUAL])],
  ["Late by", latenessWords, "alarm"],
  ["Chance on time", chanceWords],
].filter(Boolean);

const TIME_COLUMNS = [
  ["Start", (activity) => startWords(activity.span()[0])],
  ["Finish", (activity) => (takesTime(activity) ? finishWords : startWords)(activity.span()[1])],
];

const takesTime = (activity) => activity.span()[0] < activity.span()[1];
const listedActivities = ({ activities }) => activities.filter((activity) => activity.kind === WORK || takesTime(activity));
const setupBefore = ({ delivery, resource }) => delivery.activities.find((other) => other.kind === SETUP && other.resource === resource && takesTime(other));

function addCells(row, item, columns) {
  for (const [, words, classes = ""] of columns) add(row, "td", { class: classes }, words(item));
}

function addJobCell(row, { job, name }) {
  add(add(row, "td", { class: "name" }), "button", { class: "link", "data-job": job }, name);
}

// A table of the first `count` items, with a button for more. `fill` gives a row its cells.
function addList(parent, columns, items, count, fill) {
  const table = add(parent, "table", { class: "list" });
  const headings = add(add(table, "thead"), "tr");
  for (const [name, , classes = ""] of columns) add(headings, "th", { class: classes.replace("alarm", "") }, name);
  const body = add(table, "tbody");
  const more = add(parent, "button", { class: "more screen" });
  const extend = (by) => {
    for (const item of items.slice(body.rows.length, body.rows.length + by)) fill(add(body, "tr"), item);
    const left = items.length - body.rows.length;
    more.textContent = left > ROWS_AT_ONCE ? `Show ${ROWS_AT_ONCE} of ${left} more` : `Show ${left} more`;
    more.hidden = left === 0;
  };
  more.addEventListener("click", () => {
    const first = body.querySelectorAll("button").length;
    extend(ROWS_AT_ONCE);
    body.querySelectorAll("button")[first]?.focus();
  });
  extend(count);
  return table;
}

function addOrderList(parent, deliveries, count) {
  addList(parent, [["Order"], ...ORDER_COLUMNS], deliveries, count, (row, delivery) => {
    addJobCell(row, delivery);
    addCells(row, delivery, ORDER_COLUMNS);
  });
}

// Set-ups and holds have rows of their own, between the jobs.
function addWorkList(parent, resource, count) {
  const note = ({ delivery }) => [delivery.isFixed && "begun", delivery.isLate && "late"].filter(Boolean).join(", ");
  const before = data.familyNames.length ? [["Family", ({ delivery }) => delivery.family, "name"]] : [];
  const after = resource.work.some(note) ? [["Note", (activity) => (activity.kind === WORK ? note(activity) : "")]] : [];
  return addList(parent, [["Job"], ...before, ...TIME_COLUMNS, ...after], listedActivities(resource), count, (row, activity) => {
    if (activity.kind === WORK) {
      addJobCell(row, activity.delivery);
      addCells(row, activity, before);
    } else {
      row.className = "aside";
      add(row, "td", { class: "name", colspan: 1 + before.length }, activity.kind === SETUP ? setupWords(activity) : `${activity.delivery.name} waits to move on`);
    }
    addCells(row, activity, [...TIME_COLUMNS, ...after]);
  });
}

// A long list is made only once its `details` is open.
function fillWhenOpen(details, fill) {
  details.lastElementChild.replaceChildren();
  details.ontoggle = () => details.open && !details.lastElementChild.hasChildNodes() && fill(details.lastElementChild);
  details.ontoggle();
}

function addAtRisk(parent, plan, count) {
  parent.replaceChildren();
  if (plan.atRisk.length) addOrderList(parent, plan.atRisk, count);
  else add(parent, "p", {}, "None.");
}

function showOrders(plan) {
  addAtRisk(byId("at-risk"), plan, FIRST_AT_RISK);
  const byFinish = () => [...plan.deliveries].sort((a, b) => a.done[USUAL] - b.done[USUAL]);
  fillWhenOpen(byId("all-orders"), (parent) => addOrderList(parent, byFinish(), ROWS_AT_ONCE));
}

function addStation(parent, resource) {
  const [{ work }, details] = [resource, add(parent, "details")];
  const summary = add(details, "summary");
  add(summary, "span", { class: "station" }, resource.name);
  add(details, "div");
  if (!work.length) return add(summary, "span", { class: "quiet" }, " no jobs");
  const [{ name, family, isFixed }, setup] = [work[0].delivery, setupBefore(work[0])];
  const remarks = [family, isFixed && "begun"].filter(Boolean).join(", ");
  if (setup) summary.append(` ${setupWords(setup)}, from ${startWords(setup.span()[0])};`);
  summary.append(` ${name}${remarks && ` (${remarks})`}, ${spanWords(work[0].span())}`);
  if (work[1]) add(summary, "span", { class: "quiet" }, `; then ${work[1].delivery.name}${work.length > 2 ? ` and ${work.length - 2} more` : ""}`);
  fillWhenOpen(details, (list) => addWorkList(list, resource, ROWS_AT_ONCE));
}

function showStations(plan) {
  byId("stations").replaceChildren();
  for (const { name, resources } of plan.factories) {
    const factory = add(byId("stations"), "div");
    if (hasFactories) add(factory, "h3", {}, name);
    for (const resource of resources) addStation(factory, resource);
  }
}
