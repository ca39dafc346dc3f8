// "Find a job", and the keys that go from job to job.
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
const plainNames = data.jobs.map(plain);

// The very name comes first, then names that begin with the text, and then those that hold it.
function matchesOf(text) {
  const wanted = plain(text);
  const rank = (job) => (data.jobs[job] === text ? 0 : plainNames[job] === wanted ? 1 : plainNames[job].startsWith(wanted) ? 2 : 3);
  return wanted ? [...data.jobs.keys()].filter((job) => plainNames[job].includes(wanted)).sort((a, b) => rank(a) - rank(b)) : [];
}

function describeFound(job, remark = "") {
  const [found, delivery] = [byId("found"), gantt.plan.deliveries[job]];
  found.replaceChildren();
  if (!delivery) return remark && add(found, "p", {}, remark);
  const { table, position, done } = delivery;
  const facts = [
    `job ${position + 1} of ${table.order.length}${hasFactories ? ` in ${table.name}` : ""}${familyOf(delivery) && `, ${familyOf(delivery)}`}.`,
    data.releases[job] && `Can start ${calendar ? "" : "at "}${startWords(data.releases[job])}.`,
    `Done ${calendar ? "" : "at "}${finishWords(done[USUAL])}${rangeWords(done) && ` (${rangeWords(done)})`}.`,
    delivery.due !== null && `Promised ${promisedWords(delivery)}${delivery.isLate ? `, late by ${latenessWords(delivery)}` : ""}; chance on time ${chanceWords(delivery)}.`,
  ];
  const line = add(found, "p");
  add(line, "strong", {}, delivery.name);
  line.append(`: ${facts.filter(Boolean).join(" ")} `);
  add(line, "span", { class: "quiet" }, remark);
  const route = add(found, "ul");
  for (const machine of table.route(position)) {
    const step = add(route, "li");
    add(step, "span", { class: "station" }, data.machines[machine]);
    step.append(` ${spanWords(table.work(position, machine))}`);
  }
}

function showJob(job, remark) {
  describeFound(job, remark);
  gantt.goTo(job);
}

// Shows the first match, or the one after the job on show.
function find(goesOn) {
  const text = byId("find").value;
  const matches = matchesOf(text);
  const index = goesOn ? (matches.indexOf(gantt.found) + 1) % matches.length : 0;
  if (!matches.length) showJob(null, text.trim() && `There is no job with “${text.trim()}” in its name.`);
  else showJob(matches[index], matches.length > 1 ? `Match ${index + 1} of ${matches.length}; Enter gives the next.` : "");
}

function pickJob(job) {
  byId("find").value = data.jobs[job];
  showJob(job);
}

byId("find").addEventListener("input", () => find(false));
byId("find").addEventListener("keydown", (event) => event.key === "Enter" && find(true));
byId("plan").addEventListener("click", ({ target }) => {
  if (!target.dataset.job) return;
  pickJob(Number(target.dataset.job));
  gantt.frame.focus({ preventScroll: true });
});

gantt.frame.addEventListener("keydown", (event) => {
  const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
  const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
  if ((!move && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (factor) return gantt.zoomBy(factor);
  const [{ tables }, from] = [gantt.plan, gantt.plan.deliveries[gantt.found]];
  const { order } = tables[from ? clamp(tables.indexOf(from.table) + move[0], 0, tables.length - 1) : 0];
  pickJob(order[from ? clamp(from.position + move[1], 0, order.length - 1) : 0]);
});
