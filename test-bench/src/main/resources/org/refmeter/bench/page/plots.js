import { $, shape, stamp } from './dom.js';
import { colourOf, describe, drawLegend } from './legend.js';

const HOUR = 3600;
const DAY = 24 * HOUR;
const MARGIN = { left: 58, right: 6, top: 6, bottom: 15 };

const dayName = seconds =>
  new Date(seconds * 1000).toLocaleDateString('en-GB', { weekday: 'short', day: 'numeric', timeZone: 'UTC' });

const amountOf = halfHour => halfHour.wh ?? halfHour.litres;

const text = (x, y, anchor, words) => shape('text', { x, y, 'text-anchor': anchor }, words);

/** A round step that covers a range in about three. */
function stepFor(range) {
  const power = 10 ** Math.floor(Math.log10(range / 3));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= range / 3);
}

/** Clears a plot and draws its axes. Returns the functions from time and value to position. */
function axes(svg, { from, to, gaps }, values, least, label) {
  const { width, height } = svg.getBoundingClientRect();
  const low = Math.min(0, ...values);
  const high = Math.max(0, low + least, ...values);
  const step = stepFor(high - low);
  const bottom = Math.floor(low / step) * step;
  const top = Math.ceil(high / step) * step;
  const x = time => MARGIN.left + Math.max(0, time - from) / (to - from) * (width - MARGIN.left - MARGIN.right);
  const y = value => MARGIN.top + (top - value) / (top - bottom) * (height - MARGIN.top - MARGIN.bottom);
  svg.replaceChildren();
  for (let value = bottom; value <= top; value += step) {
    svg.append(
      shape('line', { x1: x(from), x2: x(to), y1: y(value), y2: y(value) }),
      text(MARGIN.left - 5, y(value) + 3, 'end', label(value)));
  }
  for (const gap of gaps) {
    const band = { x: x(gap.from), width: Math.max(1.5, x(gap.to) - x(gap.from)), y: y(top), height: y(bottom) - y(top) };
    svg.append(shape('rect', { ...band, class: 'gap' }, shape('title', {}, `No readings from ${stamp(gap.from)} to ${stamp(gap.to)}`)));
  }
  const tick = [HOUR / 2, 4 * HOUR, 12 * HOUR, DAY, 2 * DAY].find(seconds => (to - from) / seconds <= Math.max(4, width / 55));
  for (let time = Math.ceil(from / tick) * tick; time <= to; time += tick) {
    const anchor = x(time) > width - 20 ? 'end' : 'middle';
    svg.append(text(x(time), height - 3, anchor, time % DAY ? stamp(time).slice(11, 16) : dayName(time)));
  }
  return { x, y };
}

/** The runs of points between the gaps. */
function runsOf(points, gaps) {
  const edges = [-Infinity, ...gaps.map(gap => gap.to), Infinity];
  return edges.slice(1).map((end, index) => points.filter(({ time }) => time >= edges[index] && time < end));
}

function drawLine(svg, period, points, least, label) {
  const { x, y } = axes(svg, period, points.map(point => point.value), least, label);
  for (const run of runsOf(points, period.gaps)) {
    const places = run.map(point => [x(point.time).toFixed(1), y(point.value).toFixed(1)]);
    svg.append(shape('polyline', { class: 'trace', points: places.join(' ') }));
    if (points.length < 20 || run.length === 1) {
      svg.append(...places.map(([cx, cy]) => shape('circle', { cx, cy, r: 2 })));
    }
  }
}

function drawProfile(svg, period, halfHours) {
  const { x, y } = axes(svg, period, halfHours.map(amountOf), 30, amount => `${amount} ${period.unit}`);
  for (const halfHour of halfHours) {
    const { end, rate } = halfHour;
    const amount = amountOf(halfHour);
    const left = x(end - HOUR / 2);
    const bar = { x: left, width: (x(end) - left) * 0.86, y: y(amount), height: y(0) - y(amount) };
    const tip = shape('title', {}, `${amount} ${period.unit} up to ${stamp(end)} ${describe(halfHour)}`);
    svg.append(shape('rect', { ...bar, fill: colourOf(halfHour), 'data-rate': rate }, tip));
  }
}

function drawCalendar(svg, days, now) {
  const { width, height } = svg.getBoundingClientRect();
  const row = (height - MARGIN.bottom) / 7;
  const x = second => MARGIN.left + second / DAY * (width - MARGIN.left - MARGIN.right);
  const clock = second => stamp(second).slice(11, 16);
  svg.replaceChildren();
  days.forEach((day, index) => {
    svg.append(text(MARGIN.left - 5, index * row + 9, 'end', dayName(day.start)));
    for (const span of day.spans) {
      const { from, to } = span;
      const bar = { x: x(from), width: x(to) - x(from), y: index * row, height: row - 1.5 };
      const tip = shape('title', {}, `${describe(span)} from ${clock(from)} to ${clock(to)} UTC`);
      svg.append(shape('rect', { ...bar, fill: colourOf(span) }, tip));
    }
  });
  for (let second = 0; second < DAY; second += 4 * HOUR) {
    svg.append(text(x(second), height - 3, 'middle', clock(second)));
  }
  if (days.length) {
    svg.append(shape('line', { class: 'now', x1: x(now % DAY), x2: x(now % DAY), y1: 0, y2: row - 1.5 }));
  }
}

/** An attached meter tells its profile and its calendar only when it is read. */
function markUnread(svg) {
  const { width, height } = svg.getBoundingClientRect();
  svg.replaceChildren(text(width / 2, height / 2, 'middle', 'Not known until the meter is read'));
}

export function drawPlots({ plots, calendar, face }) {
  const money = millipence => `${millipence < 0 ? '−' : ''}£${(Math.abs(millipence) / 1e5).toFixed(2)}`;
  $('load-part').hidden = plots.unit !== 'Wh';
  drawLine($('load'), plots, plots.watts, 300, watts => `${watts / 1000} kW`);
  drawProfile($('profile'), plots, plots.profile);
  drawLine($('balance'), plots, plots.balance, 30000, money);
  drawCalendar($('calendar'), calendar, plots.to);
  if (face.attachment && !calendar.length && !plots.profile.length) {
    [$('profile'), $('calendar')].forEach(markUnread);
  }
  drawLegend([...plots.profile], calendar.flatMap(day => day.spans));
}
