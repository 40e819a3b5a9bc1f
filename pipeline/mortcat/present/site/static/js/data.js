// The catalogue's data. Each file under data/ is a script that calls `receive`.
"use strict";

const catalogue = { versions: [], tables: new Map(), sources: new Map() };
const received = new Map();
const requests = new Map();

/** Something that the reader should be told, in place of a page. */
class Problem extends Error {}

function receive(name, data) {
  received.set(name, data);
}

function load(name) {
  const request = (resolve, reject) => {
    const settle = () => {
      script.remove();
      if (received.has(name)) return resolve(received.get(name));
      requests.delete(name);
      reject(new Problem(`The file data/${name}.js is missing or damaged. Write the site again.`));
    };
    // The hash keeps a server's caches from mixing two versions.
    const src = `data/${name}.js?${catalogue.versions[0]?.content_hash ?? Date.now()}`;
    const script = el("script", { src, onload: settle, onerror: settle });
    document.head.append(script);
  };
  if (!requests.has(name)) requests.set(name, new Promise(request));
  return requests.get(name);
}

async function loadIndex() {
  const index = await load("index");
  const unpacked = ({ names, rows }) =>
    rows.map((row) => Object.fromEntries(names.map((name, place) => [name, row[place]])));
  catalogue.versions = index.versions;
  for (const table of unpacked(index.tables)) catalogue.tables.set(folded(table.table_id), table);
  for (const source of unpacked(index.sources)) {
    catalogue.sources.set(source.source_id, { ...source, tables: [] });
  }
  for (const table of catalogue.tables.values()) {
    catalogue.sources.get(table.source_id).tables.push(table);
  }
}

/** Look-up ignores letter case and spaces. */
function folded(id) {
  return id.replace(/\s/g, "").toLowerCase();
}

function findTable(id) {
  return catalogue.tables.get(folded(id ?? ""));
}

function hasRates(table) {
  return ["base", "calendar_year", "birth_year"].includes(table.kind);
}

function loadTable(table) {
  return load(`tables/${table.stem ?? table.table_id}`);
}

function loadSource(id) {
  return load(`sources/${catalogue.sources.get(id).stem ?? id}`);
}

/** One duration's figures, as a map from attained age to text. */
function byAge(columns, duration) {
  const [first, texts] = columns?.[duration] ?? [0, []];
  return new Map(texts.map((text, place) => [first + place, text]).filter(([, text]) => text));
}

/** The rates that a life meets. Past its select period, a table gives its ultimate rate. */
function ratesAt(table, duration = Infinity) {
  return byAge(table.columns.qx, Math.min(duration, table.select_period));
}

function agesOf(columns) {
  return [...new Set(columns.flatMap((column) => [...column.keys()]))].sort((a, b) => a - b);
}
