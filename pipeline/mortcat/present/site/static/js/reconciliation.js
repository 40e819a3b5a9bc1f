// How the printed figures agree with the publication's method, and each repair of the scan.
"use strict";

const VERDICTS = {
  exact: "The method gives every printed digit",
  within_tolerance: "It agrees within a declared tolerance",
  restored: "The scan is damaged, and an erratum mends it",
  printed_only: "There is no method to check it by",
};

function reconciliationSection({ counts, errata }, sources, ofSource) {
  const total = (verdict) => counts.reduce((sum, row) => sum + (row.verdicts[verdict] ?? 0), 0);
  const tiles = Object.entries(VERDICTS).map(([verdict, meaning]) => [
    capital(verdict),
    [el("strong", {}, thousands(total(verdict))), el("span", { class: "note" }, meaning)],
  ]);
  const restores = (erratum) => erratum.cells.some((cell) => cell.verdict === "restored");
  const cards = [...errata]
    .sort((a, b) => restores(b) - restores(a))
    .map((erratum) => erratumCard(erratum, ofSource));
  return section(
    "reconciliation",
    "Reconciliation",
    el("p", {}, "Each figure read from the publication is set beside what its own method gives."),
    definitions("verdicts", Object.fromEntries(tiles)),
    el("details", {}, el("summary", {}, "By printed table"), verdictGrid(counts)),
    sources.map(
      ({ source_id, tolerances }) =>
        tolerances && definitions("entries", { [`Tolerances of ${source_id}`]: tolerances }),
    ),
    errata.length > 0 && [
      el("h3", {}, "Restored cells and errata"),
      note("A value is in its quantity’s own unit, even where the column is printed per mille."),
      ofSource
        ? el("details", {}, el("summary", {}, counted(errata.length, "erratum", "errata")), cards)
        : cards,
    ],
  );
}

function verdictGrid(counts) {
  const name = (row) => [sourceLink(row.source_id), `, Table ${row.printed_table}`];
  const columns = Object.keys(VERDICTS).map((verdict) => ({
    head: capital(verdict),
    cell: (row) => thousands(row.verdicts[verdict] ?? 0),
  }));
  const first = { head: "Printed table", cell: name, style: "text" };
  return grid("Verdicts by printed table", [first, columns], counts);
}

function erratumCard(erratum, namesTables) {
  const by = erratum.labelled_by === "model" ? "model-labelled" : `by ${erratum.labelled_by}`;
  const tags = [erratum.kind, by].map((text) => [" ", el("span", { class: "tag" }, text)]);
  const repeatsCells = erratum.cells.length > 0 && erratum.kind === "misread";
  return el(
    "article",
    { class: "erratum" },
    el("h4", {}, erratum.erratum_id, tags),
    el("p", {}, erratum.evidence),
    !repeatsCells && erratumPlace(erratum),
    erratum.cells.length > 0 && cellGrid(erratum, namesTables),
  );
}

function erratumPlace({ printed_table, line, column_number, scanned, value }) {
  const tables = printed_table.split(", ").length;
  const parts = [
    tables > 4 ? `${tables} printed tables` : `${tables > 1 ? "Tables" : "Table"} ${printed_table}`,
    line && `line ${line}`,
    column_number && `column ${column_number}`,
  ];
  const repair = [
    scanned != null && el("span", {}, "scanned as ", el("code", {}, scanned)),
    value != null && (line ? el("span", {}, "taken to mean ", el("code", {}, value)) : value),
  ];
  return note(joined(parts), ": ", joined(repair), ".");
}

function cellGrid({ erratum_id, cells }, namesTables) {
  const figure = (cell) =>
    joined([
      cell.quantity in FUNCTIONS ? FUNCTIONS[cell.quantity][0] : cell.quantity.replaceAll("_", " "),
      cell.interest != null && `${plainNumber(cell.interest * 100)}%`,
      cell.qualifier,
    ]);
  const scanned = (cell) => el("code", { class: "scanned" }, cell.printed_text);
  const select = (cell) => findTable(cell.table_id)?.select_period > 0;
  const columns = [
    { head: "Age", cell: (cell) => cell.age ?? "–" },
    { head: "Scanned", cell: scanned },
    { head: "Value", cell: (cell) => el("b", {}, cell.value) },
    { head: "Figure", cell: figure, style: "text" },
    cells.some(select) && { head: "Duration", cell: (cell) => cell.duration },
    { head: "Line", cell: (cell) => cell.line },
    { head: "Printed table", cell: (cell) => cell.printed_table, style: "text" },
    namesTables && { head: "Table", cell: (cell) => tableLink(cell.table_id), style: "text" },
    { head: "Verdict", cell: (cell) => cell.verdict.replaceAll("_", " "), style: "text" },
  ];
  return grid(`Cells of erratum ${erratum_id}`, columns, cells);
}
