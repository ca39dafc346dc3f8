const byId = (id) => document.getElementById(id);

// Names reach the page only as text nodes, so that none can become markup.
function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// Adds a path of one class, unless it is empty: the legend names the classes that are there.
function addPath(parent, mark, d) {
  if (d) add(parent, "path", { class: mark, d });
}

const addSvg = (parent) => parent.appendChild(document.createElementNS(byId("gantt").namespaceURI, "svg"));
const box = (left, top, width, height) => `M${left.toFixed(1)} ${top}h${width.toFixed(2)}v${height}h${(-width).toFixed(2)}z`;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

// How many of the first `items` pass a test that no later one passes.
function partitionPoint(items, passes) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

// Round values from `low` to `high`, at most `count` steps apart.
function ticksBetween(low, high, count) {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = power * ([1, 2, 5].find((size) => size * power * count >= high - low) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.max(0, Math.min(count + 1, Math.floor(high / step + 1e-9) - first + 1));
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, size) {
  ruler.font = `${size}px system-ui, sans-serif`;
  return ruler.measureText(text).width;
}
