// The first page: search and filters.
"use strict";

/** A source with fewer tables is in the menu only when chosen, unless there are few sources. */
const TABLES_FOR_MENU = 6;
const SOURCES_IN_MENU = 40;

const FILTERS = {
  kind: { label: "Kind", of: (table) => table.kind, name: (kind) => KINDS[kind] },
  source: { label: "Source", of: (table) => table.source_id },
  series: { label: "Series", of: (table) => table.series },
  sex: { label: "Sex", of: (table) => table.sex, name: capital },
  country: { label: "Country", of: (table) => table.country },
  select: { label: "Select or ultimate", of: selectOrUltimate, name: capital },
};

let searchIndex;

function selectOrUltimate(table) {
  if (table.select_period == null) return null;
  return table.select_period ? "select" : "ultimate";
}

function searchable(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Base tables first, and among them those of a series, which a publication stands behind. */
function buildSearchIndex() {
  const kinds = Object.keys(KINDS);
  const entry = (table) => {
    const { title, publisher } = catalogue.sources.get(table.source_id);
    const words = [table.table_id, table.name, table.series, table.country, table.sex, table.year];
    const text = searchable(present([words, table.source_id, title, publisher]).join(" "));
    const rank = kinds.indexOf(table.kind) * 2 + (table.series ? 0 : 1);
    return { table, rank, id: searchable(folded(table.table_id)), text };
  };
  const entries = [...catalogue.tables.values()].map(entry);
  return entries.sort((a, b) => a.rank - b.rank || naturally(a.id, b.id));
}

/** Each word must start a word of the text, so "male" does not find "female". */
function wordsMatcher(query) {
  const patterns = searchable(query)
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
    .map((word) => new RegExp(/^[a-z]/.test(word) ? `(^|[^a-z])${word}` : word));
  return (text) => patterns.every((pattern) => pattern.test(text));
}

/** The table with that id comes first, then ids that start with it, then other matches. */
function search(state) {
  const query = state.q ?? "";
  const [wanted, hasWords] = [searchable(folded(query)), wordsMatcher(query)];
  const filters = Object.entries(FILTERS).filter(([name]) => state[name]);
  const [exact, starting, others] = [[], [], []];
  for (const { table, id, text } of searchIndex) {
    if (!filters.every(([name, filter]) => filter.of(table) === state[name])) continue;
    if (id === wanted) exact.push(table);
    else if (id.startsWith(wanted)) starting.push(table);
    else if (id.includes(wanted) || hasWords(text)) others.push(table);
  }
  return [...exact, ...starting, ...others];
}

function filterOptions(name, chosen) {
  const filter = FILTERS[name];
  let values = [...new Set(searchIndex.map(({ table }) => filter.of(table)))].filter(Boolean);
  if (name === "source" && values.length > SOURCES_IN_MENU) {
    const large = (id) => catalogue.sources.get(id).tables.filter(hasRates).length >= TABLES_FOR_MENU;
    values = values.filter(large);
  }
  if (chosen && !values.includes(chosen)) values.push(chosen);
  if (name !== "kind") values.sort(naturally);
  return [["", "Any"], ...values.map((value) => [value, filter.name?.(value) ?? value])];
}

function tableResult(table) {
  const facts = [
    table.kind !== "base" && KINDS[table.kind],
    table.country,
    table.min_age != null && `ages ${span(table.min_age, table.max_age)}`,
    table.select_period > 0 && `${table.select_period}-year select`,
  ];
  const unbroken = (fact) => el("span", { class: "unbroken" }, fact);
  return [
    el("span", {}, tableLink(table.table_id)),
    el("span", {}, table.name),
    el("span", { class: "note" }, joined(present(facts).map(unbroken), " · ")),
  ];
}

function searchPage(parameters) {
  searchIndex ??= buildSearchIndex();
  const state = { ...parameters };
  const status = el("p", { role: "status", class: "note" });
  const results = el("div");
  let found;
  const show = () => {
    found = search(state);
    const none = "No table matches. Try fewer words, or set a filter back to Any.";
    replace(status, found.length ? counted(found.length, "table") : none);
    replace(results, longList(found, tableResult, state.shown, (shown) => remember({ shown })));
  };
  const change = (name, value) => {
    remember(Object.assign(state, { [name]: value, shown: null }));
    show();
  };
  const openFirst = (event) => {
    event.preventDefault();
    if (state.q && found.length) go("/table", { id: found[0].table_id });
  };
  const menus = Object.entries(FILTERS).map(([name, { label }]) =>
    choice(name, label, filterOptions(name, state[name]), state[name], (to) => change(name, to)),
  );
  const box = searchBox("S1PMA, or female lives", state.q, (q) => change("q", q));
  const bases = searchIndex.filter(({ table }) => table.kind === "base").length;
  const sources = counted(catalogue.sources.size, "source");
  show();
  return [
    heading("Mortality tables", `${counted(bases, "base table")} from ${sources}`),
    el("form", { role: "search", class: "controls filters", onsubmit: openFirst }, box, menus),
    status,
    results,
  ];
}

function searchBox(placeholder, value, onchange) {
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const oninput = (event) => onchange(event.target.value);
  const attributes = { id: "q", type: "search", placeholder, value, oninput, ...typing };
  return field("Search", el("input", attributes));
}
