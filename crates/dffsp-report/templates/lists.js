// The tables of orders and of a station's work. A column is a heading, a cell's text, and classes.
const [FIRST_AT_RISK, ROWS_AT_ONCE] = [10, 200];
const hasFactories = data.factories.length > 1;
const familyOf = ({ job }) => data.familyNames[data.families[job]] ?? "";

const ORDER_COLUMNS = [
  hasFactories && ["Factory", ({ table }) => table.name, "wide name"],
  ["Promised", promisedWords],
  ["Planned", ({ done }) => finishWords(done[USUAL])],
  ["Late by", latenessWords, "alarm"],
  ["Chance on time", chanceWords],
];

function workColumns(table, machine) {
  const work = ({ position }) => table.work(position, machine);
  const lengthOf = (spanOf) => ({ position }) => (spanOf(position, machine) ? lengthWords(spanOf(position, machine)) : "");
  const has = (spanOf) => table.queues[machine].some((position) => spanOf(position, machine));
  return [
    data.families.length && ["Family", familyOf, "wide name"],
    has(table.setup) && ["Set-up first", lengthOf(table.setup)],
    ["Start", (it) => startWords(work(it)[0])],
    ["Finish", (it) => (work(it)[1] > work(it)[0] ? finishWords : startWords)(work(it)[1])],
    has(table.hold) && ["Then blocked", lengthOf(table.hold), "wide"],
    (data.due.length || data.fixed[table.factory]) && ["Note", (it) => [it.isFixed && "begun", it.isLate && "late"].filter(Boolean).join(", ")],
  ];
}

const queueOf = (table, machine) => table.queues[machine].map((position) => table.deliveries[position]);

// A table of the first `count` deliveries, with a button for more.
function addList(parent, heading, deliveries, allColumns, count) {
  const [table, columns] = [add(parent, "table", { class: "list" }), allColumns.filter(Boolean)];
  const headings = add(add(table, "thead"), "tr");
  add(headings, "th", {}, heading);
  for (const [name, , classes = ""] of columns) add(headings, "th", { class: classes.replace("alarm", "") }, name);
  const body = add(table, "tbody");
  const more = add(parent, "button", { class: "more screen" });
  const extend = (by) => {
    for (const delivery of deliveries.slice(body.rows.length, body.rows.length + by)) {
      const row = add(body, "tr");
      add(add(row, "td", { class: "name" }), "button", { class: "link", "data-job": delivery.job }, delivery.name);
      for (const [, words, classes = ""] of columns) add(row, "td", { class: classes }, words(delivery));
    }
    const left = deliveries.length - body.rows.length;
    more.textContent = left > ROWS_AT_ONCE ? `Show ${ROWS_AT_ONCE} of ${left} more` : `Show ${left} more`;
    more.hidden = left === 0;
  };
  more.addEventListener("click", () => {
    const first = body.rows.length;
    extend(ROWS_AT_ONCE);
    body.rows[first].querySelector("button").focus();
  });
  extend(count);
}

// A long list is made only once its `details` is open.
function fillWhenOpen(details, fill) {
  details.lastElementChild.replaceChildren();
  details.ontoggle = () => details.open && !details.lastElementChild.hasChildNodes() && fill(details.lastElementChild);
  details.ontoggle();
}

function addAtRisk(parent, plan, count) {
  parent.replaceChildren();
  if (plan.atRisk.length) addList(parent, "Order", plan.atRisk, ORDER_COLUMNS, count);
  else add(parent, "p", {}, "None.");
}

function showOrders(plan) {
  addAtRisk(byId("at-risk"), plan, FIRST_AT_RISK);
  const byFinish = () => [...plan.deliveries].sort((a, b) => a.done[USUAL] - b.done[USUAL]);
  fillWhenOpen(byId("all-orders"), (parent) => addList(parent, "Order", byFinish(), ORDER_COLUMNS, ROWS_AT_ONCE));
}

function addStation(parent, table, machine) {
  const [queue, details] = [queueOf(table, machine), add(parent, "details")];
  const summary = add(details, "summary");
  add(summary, "span", { class: "station" }, data.machines[machine]);
  add(details, "div");
  if (!queue.length) return add(summary, "span", { class: "quiet" }, " no jobs");
  const [next, after] = queue;
  summary.append(` ${next.name}${next.isFixed ? " (begun)" : ""}, ${spanWords(table.work(next.position, machine))}`);
  if (after) add(summary, "span", { class: "quiet" }, `; then ${after.name}${queue.length > 2 ? ` and ${queue.length - 2} more` : ""}`);
  fillWhenOpen(details, (list) => addList(list, "Job", queue, workColumns(table, machine), ROWS_AT_ONCE));
}

function showStations(plan) {
  byId("stations").replaceChildren();
  for (const table of plan.tables) {
    const factory = add(byId("stations"), "div");
    if (hasFactories) add(factory, "h3", {}, table.name);
    for (const machine of data.machines.keys()) addStation(factory, table, machine);
  }
}
