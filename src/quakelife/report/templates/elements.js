// What the lists and the maps are made with. A sheet's text enters the page only as text nodes.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("rows").textContent);

const say = (key, values = {}) => data.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
const counted = (value) => value.toLocaleString("en");
const digits = (value, count) => value.toLocaleString("en", { maximumSignificantDigits: count });
const amount = (value) =>
  Math.abs(value) >= 100 ? counted(Math.round(value)) : value > 0 && value < 0.01 ? "<0.01" : digits(value, value >= 10 ? 3 : 2);
const percent = (share) =>
  share < 0.001 ? "<0.1%" : share > 0.999 ? ">99.9%" : (100 * share).toFixed(share >= 0.0995 && share < 0.99 ? 0 : 1) + "%";

// For a search, in which case, width, spaces and the kind of kana make no difference.
const folded = (text) =>
  text.normalize("NFKC").toLowerCase().replace(/\s/g, "").replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== null && child !== false && child !== undefined));
  return element;
}

const cell = (...children) => make("td", {}, ...children);
const textCell = (...children) => make("td", { className: "text" }, ...children);
const small = (text, className = "") => make("small", { className }, text);

// The rows of one of the page's tables. They read their values from its columns, so they cost little.
function rowsOf(name, blankColumns = []) {
  const { length, columns } = data.tables[name];
  const blank = Object.fromEntries(blankColumns.map((column) => [column, null]));
  const reader = Object.create(blank);
  for (const [column, cells] of Object.entries(columns)) {
    const get = cells.codes ? function () { return cells.values[cells.codes[this.index]] ?? null; } : function () { return cells[this.index]; };
    Object.defineProperty(reader, column, { get });
  }
  return Array.from({ length }, (_, index) => Object.assign(Object.create(reader), { index }));
}

// A pier whose likeliest single state is the first may still be damaged more than not.
function stateCell(likeliest, damagedChance, ownChance = 1) {
  if (likeliest === 1 && damagedChance > 0.5) return cell(say("probably_damaged"), small(say("lists.damaged", { chance: percent(damagedChance) })));
  return cell(`${likeliest} ${say(`states.${likeliest}`)}`, ownChance < 0.995 && small(say("lists.likeliest", { chance: percent(ownChance) })));
}
