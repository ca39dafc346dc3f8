// Unpacks what shop_data.rs and chart_data.rs wrote. Every time was worked out in Rust.
const data = JSON.parse(byId("data").textContent);
const [BEST, USUAL, WORST] = [0, 1, 2];
const machineCount = data.machines.length;
const inUnits = (ticks) => ticks / 10 ** data.places;
const digitValues = new Map([...data.digits].map((digit, value) => [digit, value]));

function unpack(text) {
  const numbers = [];
  let quotient = 0;
  for (const digit of text) {
    const value = digitValues.get(digit);
    if (value >= data.finalDigits) {
      quotient = quotient * 10 + value - data.finalDigits;
    } else {
      numbers.push(quotient * data.finalDigits + value);
      quotient = 0;
    }
  }
  return numbers;
}

function unpackSparse(text, length) {
  const [pairs, numbers] = [unpack(text), new Float64Array(length)];
  for (let pair = 0, at = -1; pair < pairs.length; pair += 2) {
    at += pairs[pair] + 1;
    numbers[at] = pairs[pair + 1];
  }
  return numbers;
}

const routes = data.routes.map(({ durations, skips }) => ({
  durations: unpack(durations),
  skips: unpackSparse(skips, data.jobs.length * machineCount),
}));

// One factory's order. Its times go by position, machine and case, and are in the shop's unit.
class Timetable {
  constructor(packed, factory) {
    const order = unpack(packed.order);
    const { durations, skips } = routes[Math.min(factory, routes.length - 1)];
    const stride = machineCount * 3;
    const [setups, leads, holds] = [packed.setups, packed.leads, packed.holds].map((text) => unpackSparse(text, order.length * stride));
    // A row of the chart is its stretches, laid end to end.
    const [starts, rowEnds] = [new Float64Array(leads.length), new Float64Array(stride)];
    order.forEach((job, position) => {
      for (let row = 0, at = position * stride; row < stride; row++, at++) {
        starts[at] = rowEnds[row] + leads[at];
        rowEnds[row] = starts[at] + durations[job * stride + row] + holds[at];
      }
    });
    const index = (position, machine, which) => position * stride + machine * 3 + which;
    const finish = (position, machine, which) => starts[index(position, machine, which)] + durations[index(order[position], machine, which)];
    const visits = (position, machine) => !skips[order[position] * machineCount + machine];

    Object.assign(this, { factory, order, name: data.factories[factory] });
    this.work = (position, machine, which = USUAL) => [inUnits(starts[index(position, machine, which)]), inUnits(finish(position, machine, which))];
    this.setup = (position, machine, which = USUAL) => {
      const at = index(position, machine, which);
      return setups[at] ? [inUnits(starts[at] - leads[at]), inUnits(starts[at] - leads[at] + setups[at])] : null;
    };
    this.hold = (position, machine, which = USUAL) => {
      const [from, length] = [finish(position, machine, which), holds[index(position, machine, which)]];
      return length ? [inUnits(from), inUnits(from + length)] : null;
    };
    this.route = (position) => [...data.machines.keys()].filter((machine) => visits(position, machine));
    // For each machine, the positions of the jobs that visit it.
    this.queues = data.machines.map((_, machine) => [...order.keys()].filter((position) => visits(position, machine)));
    this.deliveries = order.map((job, position) => {
      const last = this.route(position).at(-1);
      const [done, due] = [[BEST, USUAL, WORST].map((which) => this.work(position, last, which)[1]), data.due[job] ?? null];
      return { table: this, position, job, name: data.jobs[job], done, due, isLate: due !== null && done[USUAL] > due, isFixed: position < data.fixed[factory] };
    });
    this.end = [BEST, USUAL, WORST].map((which) => this.deliveries.reduce((latest, { done }) => Math.max(latest, done[which]), 0));
  }

  colour(position) {
    return data.colours[(position + 7 * this.factory) % data.colours.length];
  }
}

// One schedule: the timetables of the factories that have jobs, and each job's delivery.
function unpackPlan(detail) {
  const all = detail.timetables.map((index, factory) => new Timetable(data.timetables[index], factory));
  const [deliveries, chances] = [data.jobs.map(() => null), unpack(detail.chances)];
  for (const delivery of all.flatMap((table) => table.deliveries)) {
    deliveries[delivery.job] = Object.assign(delivery, { percent: chances[delivery.job] });
  }
  const tables = all.filter((table) => table.order.length > 0);
  return { all, tables, deliveries, atRisk: unpack(detail.atRisk).map((job) => deliveries[job]) };
}
