// Plots the first objective against another, for the schedules of the given indices. Returns a
// function that rings one of them.
function drawFront(parent, other, indices, select) {
  const [svg, width] = [addSvg(parent), Math.max(parent.clientWidth, 260)];
  const [left, right, top, bottom] = [80, width - 12, 10, 236];
  const title = (objective) => byId("entries").querySelectorAll("th.objective")[objective].textContent;
  for (const [name, value] of Object.entries({ viewBox: `0 0 ${width} 280`, role: "img", "aria-label": `${title(0)} against ${title(other)}` })) svg.setAttribute(name, value);
  const valueOf = (index, objective) => data.entries[index].scores[objective].value;
  const scale = (objective, from, to) => {
    const values = indices.map((index) => valueOf(index, objective));
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const margin = (most - least) * 0.12 || most * 0.01 || 1;
    const [low, high] = [least - margin, most + margin];
    const at = (value) => from + ((to - from) * (value - low)) / (high - low);
    return { at, ticks: ticksBetween(Math.max(low, 0), high, Math.max(3, Math.floor(Math.abs(to - from) / 55))) };
  };
  const [x, y] = [scale(0, left, right), scale(other, bottom, top)];
  const label = (value) => value.toLocaleString("en", value >= 1e7 ? { notation: "compact", maximumSignificantDigits: 5 } : { useGrouping: false, maximumFractionDigits: 9 });
  add(svg, "rect", { x: left, y: top, width: right - left, height: bottom - top, class: "plot" });
  for (const value of x.ticks) {
    add(svg, "path", { d: `M${x.at(value)} ${top}V${bottom}`, class: "grid" });
    add(svg, "text", { x: x.at(value), y: bottom + 16, "text-anchor": "middle" }, label(value));
  }
  for (const value of y.ticks) {
    add(svg, "path", { d: `M${left} ${y.at(value)}H${right}`, class: "grid" });
    add(svg, "text", { x: left - 6, y: y.at(value) + 4, "text-anchor": "end" }, label(value));
  }
  const unit = data.unit ? ` (${data.unit})` : "";
  add(svg, "text", { x: (left + right) / 2, y: bottom + 36, "text-anchor": "middle" }, title(0) + unit);
  add(svg, "text", { transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle" }, title(other) + unit);

  const placeOf = (index) => [x.at(valueOf(index, 0)), y.at(valueOf(index, other))];
  const marked = indices.filter((index) => data.entries[index].marks);
  for (const index of [...indices.filter((index) => !marked.includes(index)), ...marked]) {
    const [[cx, cy], isMarked] = [placeOf(index), marked.includes(index)];
    const r = isMarked ? 7 : indices.length > 60 ? 3.5 : 5;
    add(add(svg, "circle", { class: isMarked ? "point marked" : "point", cx, cy, r, "data-entry": index + 1 }), "title", {}, `Schedule ${index + 1}`);
  }
  // With two objectives no point lies above and right of another, nor below and left.
  const taken = [];
  for (const index of marked) {
    const [[cx, cy], { marks }] = [placeOf(index), data.entries[index]];
    const room = textWidth(marks, 13.5);
    const place = cx + 10 + room < right ? { x: cx + 10, y: cy - 8 } : { x: Math.max(left, cx - 10 - room), y: cy + 17 };
    while (taken.some((it) => Math.abs(it.y - place.y) < 13 && it.x < place.x + room && place.x < it.x + it.room)) place.y += 13;
    taken.push({ ...place, room });
    add(svg, "text", { class: "mark", ...place }, marks);
  }

  // Points may be small and crowded, so a click beside one takes the nearest.
  svg.addEventListener("click", (event) => {
    if (event.target.dataset.entry) return select(event.target.dataset.entry - 1);
    const click = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    const distances = indices.map(placeOf).map(([cx, cy]) => Math.hypot(cx - click.x, cy - click.y));
    const nearest = Math.min(...distances);
    if (nearest < 30) select(indices[distances.indexOf(nearest)]);
  });
  const ring = add(svg, "circle", { class: "ring", r: 9 });
  return (index) => placeOf(index).forEach((value, axis) => ring.setAttribute(["cx", "cy"][axis], value));
}
