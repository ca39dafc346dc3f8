// "Find a job", and the keys that go from job to job.
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
// Words and numbers, without what stands between them. A name of signs alone keeps those.
const termsOf = (text) => plain(text).match(/\p{L}+|\p{N}+/gu) ?? plain(text).match(/\S/g) ?? [];
const jobTerms = data.jobs.map(termsOf);
const joinedNames = jobTerms.map((terms) => terms.join(""));

// The jobs whose names hold every term, in any order and however spaced. The closest come first.
function matchesOf(text) {
  const terms = termsOf(text);
  const joined = terms.join("");
  const hasWholeTerms = (job) => terms.every((term) => jobTerms[job].includes(term));
  const rank = (job) => [
    data.jobs[job] === text,
    hasWholeTerms(job) && joinedNames[job].length === joined.length,
    joinedNames[job].startsWith(joined),
    hasWholeTerms(job),
    true,
  ].indexOf(true);
  const matches = [...data.jobs.keys()].filter((job) => joined && terms.every((term) => joinedNames[job].includes(term)));
  return matches.map((job) => [rank(job), job]).sort(([a], [b]) => a - b).map(([, job]) => job);
}

function describeFound(job, remark = "") {
  const [found, delivery] = [byId("found"), gantt.plan.deliveries[job]];
  found.replaceChildren();
  if (!delivery) return remark && add(found, "p", {}, remark);
  const { factory, position, family, done } = delivery;
  const facts = [
    `job ${position + 1} of ${factory.deliveries.length}${hasFactories ? ` in ${factory.name}` : ""}${family && `, ${family}`}.`,
    data.releases[job] && `Can start ${calendar ? "" : "at "}${startWords(data.releases[job])}.`,
    `Done ${calendar ? "" : "at "}${finishWords(done[USUAL])}${rangeWords(done) && ` (${rangeWords(done)})`}.`,
    delivery.due !== null && `Promised ${promisedWords(delivery)}${delivery.isLate ? `, late by ${latenessWords(delivery)}` : ""}; chance on time ${chanceWords(delivery)}.`,
  ];
  const line = add(found, "p");
  add(line, "strong", {}, delivery.name);
  line.append(`: ${facts.filter(Boolean).join(" ")} `);
  add(line, "span", { class: "quiet" }, remark);
  const route = add(found, "ul");
  for (const work of workOf(delivery)) {
    const [step, setup] = [add(route, "li"), setupBefore(work)];
    add(step, "span", { class: "station" }, work.resource.name);
    step.append(` ${spanWords(work.span())}${setup ? ` (set-up from ${startWords(setup.span()[0])})` : ""}`);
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
  const [{ factories }, from] = [gantt.plan, gantt.plan.deliveries[gantt.found]];
  const { deliveries } = factories[from ? clamp(factories.indexOf(from.factory) + move[0], 0, factories.length - 1) : 0];
  pickJob(deliveries[from ? clamp(from.position + move[1], 0, deliveries.length - 1) : 0].job);
});
