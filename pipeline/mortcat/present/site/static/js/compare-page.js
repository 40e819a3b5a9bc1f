// Two tables side by side: `b` as a percentage of the standard `a`, as `mortcat compare A B` has it.
"use strict";

async function comparePage(parameters) {
  const ids = [parameters.a, parameters.b];
  const objections = ids.filter(Boolean).map(objection).filter(Boolean);
  const ready = ids.every(Boolean) && !objections.length;
  const [a, b] = ready ? await Promise.all(ids.map((id) => loadTable(findTable(id)))) : [];
  return [
    ready
      ? heading(`${b.table_id} against ${a.table_id}`)
      : heading("Compare two tables", "Any base, calendar-year or year-of-birth tables"),
    compareForm(parameters),
    objections.map((words) => el("p", { class: "caution", role: "alert" }, words)),
    ready && comparison(a, b, parameters),
  ];
}

function objection(id) {
  const table = findTable(id);
  const finder = el("a", { href: address("/", { q: id }) }, "Search for it");
  if (!table) return [`No table has the id ${id}. `, finder, "."];
  if (hasRates(table)) return null;
  return [tableLink(table.table_id), " has no single rate for each age. Name a base, C or B table."];
}

function compareForm({ a, b, duration }) {
  const suggestions = el("datalist", { id: "suggestions" });
  const suggest = (event) => {
    searchIndex ??= buildSearchIndex();
    const found = search({ q: event.target.value }).filter(hasRates).slice(0, 50);
    replace(suggestions, found.map((table) => el("option", { value: table.table_id }, table.name)));
  };
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const common = { list: "suggestions", required: true, oninput: suggest, onfocus: suggest };
  const input = (id, value) =>
    el("input", { id, value, placeholder: "A table’s id", ...common, ...typing });
  const [first, second] = [input("a", a), input("b", b)];
  const open = (standard, table) =>
    go("/compare", { a: standard.value.trim(), b: table.value.trim(), duration });
  const onsubmit = (event) => {
    event.preventDefault();
    open(first, second);
  };
  return el(
    "form",
    { class: "controls", onsubmit },
    field("Table", second),
    field("Standard", first),
    el("button", { id: "compare", type: "submit" }, "Compare"),
    el("button", { id: "swap", type: "button", onclick: () => open(second, first) }, "Swap"),
    suggestions,
  );
}

function comparison(a, b, parameters) {
  const period = Math.max(a.select_period, b.select_period);
  const durations = [["ultimate", "Ultimate"], ...upTo(period).map((d) => [`${d}`, `Duration ${d}`])];
  const view = ({ duration }) => sideBySide(a, b, duration === "ultimate" ? period : Number(duration));
  const about = (table) => [tableLink(table.table_id), `: ${table.name}`];
  const bases = [b, a].map((table) => AGE_BASES[table.age_basis]?.toLowerCase());
  const unlike = bases.every(Boolean) && bases[0] !== bases[1];
  return [
    definitions("facts", { Table: about(b), Standard: about(a) }),
    unlike && el("p", { class: "caution" }, `The age bases differ: ${bases.join(" against ")}.`),
    period ? withMenus(parameters, [["duration", "Duration", durations]], view) : sideBySide(a, b, 0),
    period > 0 && note("Past its own select period, a table gives its ultimate rate."),
  ];
}

/** b - a on the digits themselves, so that no rounding of doubles shows. */
function difference(a, b) {
  const places = Math.max(...[a, b].map((text) => text.split(".")[1]?.length ?? 0));
  const units = (text) => {
    const [whole, fraction = ""] = text.split(".");
    return BigInt(whole + fraction.padEnd(places, "0"));
  };
  const gap = units(b) - units(a);
  const digits = String(gap < 0n ? -gap : gap).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${gap < 0n ? "-" : ""}${digits.slice(0, point)}${places ? "." : ""}${digits.slice(point)}`;
}

function sideBySide(a, b, duration) {
  const [standard, rates] = [a, b].map((table) => ratesAt(table, duration));
  const both = (age) => standard.has(age) && rates.has(age);
  const ages = agesOf([standard, rates]);
  const percentages = new Map(
    ages
      .filter((age) => both(age) && Number(standard.get(age)) > 0)
      .map((age) => [age, ((100 * rates.get(age)) / standard.get(age)).toFixed(2)]),
  );
  const curves = [
    { name: b.table_id, figures: rates },
    { name: a.table_id, figures: standard },
  ];
  const title = `${b.table_id} as a percentage of ${a.table_id}`;
  const columns = [
    { head: "Age", cell: (age) => age },
    curves.map(({ name, figures }) => ({ head: name, cell: (age) => figures.get(age) })),
    { head: "Per cent", cell: (age) => percentages.get(age) },
    { head: "Difference", cell: (age) => both(age) && difference(standard.get(age), rates.get(age)) },
  ];
  return [
    section("curves", "Rates", chart("Rate of mortality q, on a logarithmic scale", curves)),
    section(
      "percentage",
      "Percentage of the standard",
      percentages.size
        ? chart(title, [{ name: b.table_id, figures: percentages }], { percent: true })
        : note("There is no age at which the table has a rate and the standard has one above zero."),
    ),
    section("figures", "Figures", grid(title, columns, ages, everyFifth)),
  ];
}
