// The plan on A4: the answers, the whole chart, and then each station's list on pages of its own.
const [PRINTED_WIDTH, PRINTED_HEIGHT, LOWEST_PRINTED_ROW, TALLEST_PRINTED_ROW] = [700, 880, 12, 84];
// Lists print whole, unless the plan has so many operations that they would take over 500 pages.
const [MOST_PRINTED_OPERATIONS, ROWS_OF_A_CUT_LIST] = [20000, 38];

const printedName = () => [byId("name").textContent, byId("printed-name").textContent].filter(Boolean).join(", ");

// A picture for each factory, so that no page break cuts one. If they can, all share one page.
function printChart(parent, plan) {
  const bandsOf = (rowHeight) => {
    const view = viewOf(plan, PRINTED_WIDTH, 1, rowHeight);
    return plan.factories.map((factory) => new Band(view, factory, 0));
  };
  const frames = bandsOf(0).reduce((sum, band) => sum + band.bottom + 4, 0);
  const fitting = Math.floor((PRINTED_HEIGHT - frames) / plan.resources.length);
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
  if (shown < count) add(parent, "p", { class: "quiet" }, `These are the first ${shown} of ${count}. The workbook and the timetable have more.`);
}

function printLists(parent, plan, mostRows) {
  parent.replaceChildren();
  for (const factory of plan.factories) {
    for (const resource of factory.resources.filter(({ work }) => work.length)) {
      const sheet = add(parent, "section");
      const { tHead } = addWorkList(sheet, resource, mostRows);
      // In the table's head, the title stands on each of its pages.
      const title = add(tHead.insertRow(0), "th", { colspan: tHead.rows[1].cells.length, class: "title" });
      add(title, "h2", {}, hasFactories ? `${resource.name}, ${factory.name}` : resource.name);
      add(title, "p", { class: "quiet" }, printedName());
      addCutNote(sheet, mostRows, listedActivities(resource).length);
    }
  }
}

function preparePrint() {
  if (byId("plan").hidden) return;
  const { plan } = gantt;
  const operations = plan.resources.reduce((sum, { work }) => sum + work.length, 0);
  const mostRows = operations > MOST_PRINTED_OPERATIONS ? ROWS_OF_A_CUT_LIST : Infinity;
  addAtRisk(byId("printed-risk"), plan, mostRows);
  addCutNote(byId("printed-risk"), mostRows, plan.atRisk.length);
  printChart(byId("printed-chart"), plan);
  printLists(byId("printed-lists"), plan, mostRows);
}

byId("print").addEventListener("click", () => print());
addEventListener("beforeprint", preparePrint);
matchMedia("print").addEventListener("change", (media) => media.matches && preparePrint());
