// How the catalogue's terms, numbers and addresses are written.
"use strict";

const KINDS = {
  base: "Base",
  double_entry: "Double entry",
  calendar_year: "Calendar year (C)",
  birth_year: "Year of birth (B)",
  year_of_use: "Year of use (U)",
  other: "Other figures",
};

const naturally = new Intl.Collator("en", { numeric: true }).compare;

function thousands(number) {
  return number.toLocaleString("en-GB");
}

function counted(number, noun, plural = `${noun}s`) {
  return `${thousands(number)} ${number === 1 ? noun : plural}`;
}

function capital(text) {
  return text && text[0].toUpperCase() + text.slice(1).replaceAll("_", " ");
}

function span(first, last) {
  return first === last ? `${first}` : `${first}–${last}`;
}

function upTo(count) {
  return Array.from({ length: count }, (_, place) => place);
}

function durationName(table, duration) {
  return duration < table.select_period ? `Duration ${duration}` : "Ultimate";
}

/** A table's id as one word of a shell command. */
function quoted(id) {
  return /^[\w.-]+$/.test(id) ? id : `'${id.replaceAll("'", "'\\''")}'`;
}

function address(page, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== "");
  return `#${page}${given.length ? "?" : ""}${new URLSearchParams(given)}`;
}

/** A link, or plain text for a working table or a removed one, which has no page. */
function tableLink(id) {
  return findTable(id)?.table_id === id ? el("a", { href: address("/table", { id }) }, id) : id;
}

function sourceLink(id, text = id) {
  return catalogue.sources.has(id) ? el("a", { href: address("/source", { id }) }, text) : text;
}
