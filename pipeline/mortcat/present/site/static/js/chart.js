// A line chart by age, drawn at the size of its box. The pointer or the arrow keys read it off.
"use strict";

const MARGIN = { top: 12, right: 14, bottom: 40 };

/**
 * A curve is {name, figures}, where `figures` maps ages to text. With `percent` the scale is linear
 * and shows 100; otherwise it is logarithmic.
 */
function chart(title, curves, { percent = false } = {}) {
  const drawable = (text) => text != null && (percent || Number(text) > 0);
  const texts = curves.flatMap((curve) => [...curve.figures.values()]);
  const values = texts.filter(drawable).map(Number);
  if (!values.length) return note("There is no rate above zero to draw.");
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const y = percent
    ? linearAxis(Math.min(least, 100), Math.max(most, 100), 7, true)
    : logAxis(least, most);
  const ages = agesOf(curves.map((curve) => curve.figures));
  const unit = percent ? "%" : "";
  const legend = el("div", { class: "legend", "aria-live": "polite" });
  const cursor = svg("g");
  const label = `Chart: ${title}. The arrow keys read off each age.`;
  const box = el("div", { class: "plot", role: "img", "aria-label": label, tabindex: 0 });
  let frame;
  let pointed = null;

  function draw() {
    if (!box.isConnected) return observer.disconnect();
    frame = chartFrame(box, ages, y, unit);
    const lines = curves.map(({ figures }, place) => curveLine(figures, place, frame, drawable));
    const level = frame.top(100);
    const hundred = percent && rule("guide", frame.start, level, frame.end, level);
    replace(box, svg("svg", {}, frame.axes, hundred, lines.reverse(), cursor));
  }

  function point(age) {
    pointed = age;
    const read = curves.map((curve) => curve.figures.get(age));
    const dot = (text, place) => drawable(text) && curveDot(place, frame.left(age), frame.top(text));
    const key = ({ name }, place) =>
      el("span", {}, swatch(place), name, read[place] && el("b", {}, ` ${read[place]}${unit}`));
    const at = age != null && frame.left(age);
    replace(cursor, age != null && rule("guide", at, MARGIN.top, at, frame.floor), read.map(dot));
    replace(legend, curves.map(key), age != null && el("b", {}, `at age ${age}`));
  }

  function follow(event) {
    const left = event.clientX - box.getBoundingClientRect().left;
    const distance = (age) => Math.abs(frame.left(age) - left);
    point(ages.reduce((best, age) => (distance(age) < distance(best) ? age : best)));
  }

  function step(event) {
    const move = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    if (!move || event.altKey || event.metaKey) return;
    event.preventDefault();
    point(ages[Math.max(0, Math.min(ages.length - 1, ages.indexOf(pointed) + move))]);
  }

  const clear = () => point(null);
  const leave = (event) => event.pointerType === "mouse" && clear();
  const reading = { onpointermove: follow, onpointerdown: follow, onkeydown: step };
  fill(box, { ...reading, onpointerleave: leave, onblur: clear }, []);
  const observer = new ResizeObserver(draw);
  observer.observe(box);
  clear();
  const zeros = values.length < texts.length && " Rates of zero cannot be drawn.";
  return el("figure", {}, el("figcaption", {}, title, ".", zeros), box, legend);
}

/** The axes, and where an age and a value fall between them. */
function chartFrame(box, ages, y, unit) {
  const start = 14 + 7 * Math.max(...y.ticks.map((tick) => (tick.label + unit).length));
  const [end, floor] = [box.clientWidth - MARGIN.right, box.clientHeight - MARGIN.bottom];
  const x = linearAxis(ages[0], ages.at(-1), Math.max(2, (end - start) / (end > 500 ? 70 : 32)), false);
  const left = (age) => start + x.at(age) * (end - start);
  const top = (value) => floor - y.at(Number(value)) * (floor - MARGIN.top);
  const text = (x, y, anchor, words) => svg("text", { x, y, "text-anchor": anchor }, words);
  const axes = [
    y.ticks.map(({ value, label, minor }) => [
      rule(minor ? "grid minor" : "grid", start, top(value), end, top(value)),
      label && text(start - 7, top(value) + 4, "end", label + unit),
    ]),
    x.ticks.map(({ value, label }) => [
      rule("grid minor", left(value), MARGIN.top, left(value), floor),
      text(left(value), floor + 18, "middle", label),
    ]),
    text((start + end) / 2, floor + 35, "middle", "Attained age"),
  ];
  return { start, end, floor, left, top, axes };
}

/** The line breaks where an age has no figure, and a figure with no neighbour is a dot. */
function curveLine(figures, place, { left, top }, drawable) {
  const has = (age) => drawable(figures.get(age));
  const ages = [...figures.keys()].filter(has);
  const to = (age) => `${left(age).toFixed(1)} ${top(figures.get(age)).toFixed(1)}`;
  const d = ages.map((age) => `${has(age - 1) ? "L" : "M"}${to(age)}`).join("");
  const alone = ages.filter((age) => !has(age - 1) && !has(age + 1));
  return [
    svg("path", { class: `curve line-${place}`, d }),
    alone.map((age) => curveDot(place, left(age), top(figures.get(age)))),
  ];
}

function curveDot(place, cx, cy) {
  return svg("circle", { class: `dot line-${place}`, cx, cy, r: 3.5 });
}

function rule(style, x1, y1, x2, y2) {
  return svg("line", { class: style, x1, y1, x2, y2 });
}

function swatch(place) {
  const size = { width: 26, height: 8, "aria-hidden": "true" };
  return svg("svg", size, rule(`curve line-${place}`, 1, 4, 25, 4));
}
