// Addresses. Everything that a page shows is after the #, so links, Back and Forward all work.
"use strict";

const PAGES = new Map([
  ["/", searchPage],
  ["/table", tablePage],
  ["/compare", comparePage],
  ["/sources", sourcesPage],
  ["/source", sourcePage],
  ["/versions", versionsPage],
]);

const main = document.querySelector("main");
const scrolls = new Map();
let visit = null;
let shownPage = null;

function currentPage() {
  return location.hash.slice(1).split("?")[0] || "/";
}

function currentParameters() {
  return Object.fromEntries(new URLSearchParams(location.hash.replace(/^[^?]*/, "")));
}

function go(page, parameters) {
  location.hash = address(page, parameters);
}

/** Keep a choice in the address, without a new entry in the history. */
function remember(changes) {
  const parameters = { ...currentParameters(), ...changes };
  history.replaceState(history.state, "", address(currentPage(), parameters));
}

function showSection(id) {
  const title = document.getElementById(id)?.querySelector("h2");
  title?.focus({ preventScroll: true });
  title?.scrollIntoView();
}

function problemPage(problem) {
  if (!(problem instanceof Problem)) console.error(problem);
  const back = el("a", { href: address("/") }, "Search the tables");
  return [heading("Nothing to show"), el("p", { role: "alert" }, problem.message), el("p", {}, back)];
}

async function content(page, parameters) {
  try {
    if (!catalogue.versions.length) await loadIndex();
    if (!PAGES.has(page)) throw new Problem("This site has no such page.");
    return await PAGES.get(page)(parameters);
  } catch (problem) {
    return problemPage(problem);
  }
}

function showSurroundings(page) {
  document.title = `${main.querySelector("h1").textContent} · mortcat`;
  for (const link of document.querySelectorAll("header nav a")) {
    link.ariaCurrent = link.dataset.pages.split(" ").includes(page) ? "page" : null;
  }
  const [own] = catalogue.versions;
  if (!own) return;
  const edition = `Version ${own.version}, published ${publishedAt(own)}. Content hash `;
  replace(document.getElementById("edition"), edition, el("code", {}, own.content_hash.slice(0, 12)));
}

async function showPage() {
  scrolls.set(visit, scrollY);
  if (history.state == null) history.replaceState(Math.random(), "");
  const own = (visit = history.state);
  const [page, parameters] = [currentPage(), currentParameters()];
  const children = await content(page, parameters);
  if (own !== visit) return; // the reader has moved on
  const control = page === shownPage && document.activeElement.id;
  replace(main, children);
  showSurroundings(page);
  // A control that led here keeps the focus, so that the arrow keys can step through the years.
  const kept = control ? document.getElementById(control) : null;
  if (shownPage) (kept ?? main.querySelector("h1")).focus({ preventScroll: true });
  shownPage = page;
  if (scrolls.has(own)) scrollTo(0, scrolls.get(own));
  else if (parameters.at) showSection(parameters.at);
  else if (!kept) scrollTo(0, 0);
}

history.scrollRestoration = "manual";
document.getElementById("skip").addEventListener("click", () => main.querySelector("h1")?.focus());
addEventListener("hashchange", showPage);
showPage();
