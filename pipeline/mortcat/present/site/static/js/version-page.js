// The versions up to this one, and what one of them changed.
"use strict";

function publishedAt({ created }) {
  return `${created.slice(0, 10)} ${created.slice(11, 16)} UTC`;
}

async function versionsPage({ n }) {
  const { versions } = catalogue;
  const chosen = n ? versions.find(({ version }) => `${version}` === n) : versions[0];
  if (!chosen) throw new Problem(`This site has no version ${n}.`);
  const link = ({ version }) => {
    const current = version === chosen.version && "true";
    const href = address("/versions", { n: version });
    return el("a", { href, "aria-current": current }, `Version ${version}`);
  };
  const columns = [
    { head: "Version", cell: link, style: "text" },
    { head: "Published", cell: publishedAt, style: "text" },
    { head: "Tables", cell: (row) => thousands(row.tables) },
    { head: "Changed", cell: (row) => (row.previous ? thousands(row.tables_changed) : "–") },
    { head: "Content hash", cell: (row) => el("code", {}, row.content_hash.slice(0, 12)) },
    { head: "mortcat", cell: (row) => row.package_version },
  ];
  return [
    heading("Versions", `This site shows version ${versions[0].version}`),
    grid("Versions", columns, versions),
    section(
      "changes",
      `What version ${chosen.version} changed`,
      chosen.previous
        ? changesOf(chosen, await load(`versions/${chosen.version}`))
        : el("p", {}, "There is no earlier version to compare it with."),
    ),
  ];
}

function changesOf({ version, previous }, { tables, rates }) {
  const cut = ({ rows, total }) =>
    rows.length < total &&
    note(`These are the first ${thousands(rows.length)} of ${thousands(total)}.`);
  const subject = (row) => {
    if (row.table_id) return tableLink(row.table_id);
    return row.source_id ? ["Source ", sourceLink(row.source_id)] : "The catalogue";
  };
  const tableColumns = [
    { head: "Table", cell: subject, style: "text" },
    { head: "Change", cell: (row) => row.change, style: "text" },
    { head: "Rates", cell: (row) => row.change === "changed" && thousands(row.rates) },
    { head: "Ages", cell: (row) => row.min_age != null && span(row.min_age, row.max_age) },
    { head: "All cells", cell: (row) => row.change === "changed" && thousands(row.cells) },
    { head: "Cause", cell: (row) => row.cause, style: "prose" },
  ];
  const rateColumns = [
    { head: "Table", cell: subject, style: "text" },
    { head: "Age", cell: (row) => row.age },
    { head: "Duration", cell: (row) => row.duration },
    { head: `Version ${previous}`, cell: (row) => row.old_value ?? "–" },
    { head: `Version ${version}`, cell: (row) => row.new_value ?? "–" },
    rates.rows.some((row) => row.row_key) && { head: "At", cell: (row) => row.row_key, style: "text" },
  ];
  const command = el("code", {}, `mortcat diff ${previous} ${version}`);
  return [
    el("p", {}, `The changes are from version ${previous}. `, command, " gives them in full."),
    el("h3", {}, "By table"),
    grid("Changes by table", tableColumns, tables.rows),
    cut(tables),
    el("h3", {}, "Rates"),
    rates.total
      ? [grid("Changed rates", rateColumns, rates.rows), cut(rates)]
      : el("p", {}, "No rate changed in a table that both versions have."),
  ];
}
