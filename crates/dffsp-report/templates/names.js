// Cuts names as the SVG files do: what tells one from the others stays.
const FEWEST_LETTERS = 4;
const isInWord = (letter = "") => /[\p{L}\p{N}\p{M}]/u.test(letter);
const isDigit = (letter) => /\d/.test(letter);

class Names {
  constructor(names) {
    this.sorted = [...new Set(names)].sort();
    this.ranked = new Map();
  }

  // For each letter, whether the name parts there from some that began like it. A last digit counts too.
  tellingLetters(letters) {
    let [start, rivals, passesOn] = ["", this.sorted.length, false];
    return letters.map((letter, at) => {
      start += letter;
      const alike = rivals > 1 ? partitionPoint(this.sorted, (name) => name < start || name.startsWith(start)) - partitionPoint(this.sorted, (name) => name < start) : 1;
      const tells = passesOn || alike < rivals || (at === letters.length - 1 && isDigit(letter));
      [rivals, passesOn] = [alike, tells && !isInWord(letter)];
      return tells;
    });
  }

  // The letters' places by importance: the telling ones, the digits and letters of their words, the rest.
  rank(name) {
    const letters = [...name];
    const tells = this.tellingLetters(letters);
    let word = 0;
    const words = letters.map((letter) => (isInWord(letter) ? word : -++word));
    const [tellingWords, last] = [new Set(words.filter((_, at) => tells[at])), tells.lastIndexOf(true)];
    const keys = letters.map((letter, at) => {
      const onwards = at < last ? at + letters.length : at;
      if (tells[at]) return [0, at];
      if (!tellingWords.has(words[at])) return [3, onwards];
      return isDigit(letter) ? [1, -at] : [2, onwards];
    });
    const places = [...letters.keys()].sort((a, b) => keys[a][0] - keys[b][0] || keys[a][1] - keys[b][1]);
    return { letters, places, fewest: Math.max(FEWEST_LETTERS, tells.filter(Boolean).length) };
  }

  // `name` cut to fit `room` pixels, or nothing if it could then be taken for another.
  shortened(name, room, size) {
    if (textWidth(name, size) <= room) return name;
    if (!this.ranked.has(name)) this.ranked.set(name, this.rank(name));
    const { letters, places, fewest } = this.ranked.get(name);
    const cutAt = (at) => (isInWord(letters[at - 1]) && isInWord(letters[at]) ? "…" : "");
    let label = "";
    for (let count = fewest; count < letters.length; count++) {
      const kept = places.slice(0, count).sort((a, b) => a - b);
      const middle = kept.map((at, index) => (index && kept[index - 1] < at - 1 ? "…" : "") + letters[at]).join("");
      const longer = cutAt(kept[0]) + middle.trim() + cutAt(kept.at(-1) + 1);
      if (textWidth(longer, size) <= room) label = longer;
      // An ellipsis goes once its word is whole, so a longer label may yet fit.
      else if (textWidth(longer, size) > room + 2 * size) break;
    }
    return label;
  }
}

const [jobNames, factoryNames] = [data.jobs, data.factories].map((names) => new Names(names));
