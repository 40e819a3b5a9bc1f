// A chart's axes. Each has `at`, from a value to its share of the axis, and its ticks.
"use strict";

function plainNumber(value) {
  if (value !== 0 && Math.abs(value) < 1e-6) return value.toExponential(0);
  return String(Number(value.toPrecision(10)));
}

/** About `count` round steps. With `widen`, the axis starts and ends on one. */
function linearAxis(least, most, count, widen) {
  if (most - least < 1e-9) [least, most] = [Math.max(0, least - 1), most + 1];
  const rough = Math.max((most - least) / count, widen ? 0 : 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.999);
  const first = widen ? Math.floor(least / step) : Math.ceil(least / step);
  const last = widen ? Math.ceil(most / step) : Math.floor(most / step);
  const [low, high] = widen ? [first * step, last * step] : [least, most];
  const values = upTo(last - first + 1).map((place) => (first + place) * step);
  return {
    at: (value) => (value - low) / (high - low),
    ticks: values.map((value) => ({ value, label: plainNumber(value) })),
  };
}

/** Whole powers of ten. The lines at 2 and 5 are labelled where there is room. */
function logAxis(least, most) {
  const high = Math.ceil(Math.log10(most));
  const low = Math.min(Math.floor(Math.log10(least)), high - 1);
  const decades = high - low;
  const ticks = upTo(decades + 1).flatMap((place) =>
    (place < decades && decades <= 8 ? [1, 2, 5] : [1]).map((multiple) => {
      const value = Number(`${multiple}e${low + place}`);
      const labelled = multiple > 1 ? decades <= 3 : place % Math.ceil(decades / 10) === 0;
      return { value, minor: multiple > 1, label: labelled ? plainNumber(value) : "" };
    }),
  );
  return { at: (value) => (Math.log10(value) - low) / decades, ticks };
}
