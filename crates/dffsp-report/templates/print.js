// The plan on A4: the answers, the whole chart, and then a page for each station.
const [PRINTED_WIDTH, PRINTED_HEIGHT, LOWEST_PRINTED_ROW, TALLEST_PRINTED_ROW] = [700, 880, 12, 84];
const [PRINTED_AT_RISK, ROWS_ON_A_PAGE] = [25, 38];
// Whole lists are not offered for more operations, which would take hundreds of pages.
const MOST_PRINTED_OPERATIONS = 20000;

const printedName = () => [byId("name").textContent, byId("printed-name").textContent].filter(Boolean).join(", ");

// A picture for each factory, so that no page break cuts one. If they can, all share one page.
function printChart(parent, plan) {
  const bandsOf = (rowHeight) => {
    const view = viewOf(plan, PRINTED_WIDTH, 1, rowHeight);
    return plan.tables.map((table) => new Band(view, table, 0));
  };
  const frames = bandsOf(0).reduce((sum, band) => sum + band.bottom + 4, 0);
  const fitting = Math.floor((PRINTED_HEIGHT - frames) / (plan.tables.length * machineCount));
  const bands = bandsOf(fitting < LOWEST_PRINTED_ROW ? 18 : Math.min(fitting, TALLEST_PRINTED_ROW));
  parent.replaceChildren();
  add(add(parent, "h2", {}, "The chart "), "span", { class: "quiet" }, printedName());
  add(parent, "p", { class: "quiet" }, captionOf(plan, bands[0].view));
  const [legend, drawn] = [byId("legend").cloneNode(true), document.createDocumentFragment()];
  for (const band of bands) {
    const svg = addSvg(drawn);
    svg.setAttribute("class", "gantt");
    svg.setAttribute("viewBox", `0 0 ${PRINTED_WIDTH} ${band.bottom + 4}`);
    band.draw(svg);
  }
  legend.removeAttribute("id");
  fitLegend(legend, drawn);
  parent.append(legend, drawn);
}

function addCutNote(parent, shown, count) {
  if (shown < count) add(parent, "p", { class: "quiet" }, `These are the first ${shown} of ${count}.`);
}

// A name that is too long for its cell takes further lines of the page.
function rowsOnAPage(queue) {
  let lines = 0;
  const end = queue.findIndex((it) => (lines += Math.ceil(Math.max(textWidth(it.name, 12), textWidth(familyOf(it), 12), 1) / 120)) > ROWS_ON_A_PAGE);
  return end < 0 ? queue.length : Math.max(1, end);
}

function printLists(parent, plan, areWhole) {
  parent.replaceChildren();
  for (const table of plan.tables) {
    data.machines.forEach((name, machine) => {
      const queue = queueOf(table, machine);
      if (!queue.length) return;
      const [sheet, count] = [add(parent, "section"), areWhole ? queue.length : rowsOnAPage(queue)];
      add(sheet, "h2", {}, hasFactories ? `${name}, ${table.name}` : name);
      add(sheet, "p", { class: "quiet" }, printedName());
      addList(sheet, "Job", queue, workColumns(table, machine), count);
      addCutNote(sheet, count, queue.length);
    });
  }
}

function offerWholeLists(plan) {
  const isCut = (table) => data.machines.some((_, machine) => rowsOnAPage(queueOf(table, machine)) < table.queues[machine].length);
  byId("whole-lists").hidden = data.jobs.length * machineCount > MOST_PRINTED_OPERATIONS || !plan.tables.some(isCut);
}

function preparePrint() {
  if (byId("plan").hidden) return;
  const [{ plan }, areWhole] = [gantt, byId("whole-lists").control.checked];
  const atRisk = areWhole ? plan.atRisk.length : PRINTED_AT_RISK;
  addAtRisk(byId("printed-risk"), plan, atRisk);
  addCutNote(byId("printed-risk"), atRisk, plan.atRisk.length);
  printChart(byId("printed-chart"), plan);
  printLists(byId("printed-lists"), plan, areWhole);
}

byId("print").addEventListener("click", () => print());
addEventListener("beforeprint", preparePrint);
matchMedia("print").addEventListener("change", (media) => media.matches && preparePrint());
