import { $, element } from './dom.js';

const UNKNOWN = '#aab3bf';
const CHEAP = 3000;
const DEAR = 50000;

/**
 * A colour follows from the rate and its price alone, so a past bar never changes. The hue runs from
 * blue for cheap to red for dear, and the lightness tells neighbouring rates apart.
 */
export function colourOf({ rate, price }) {
  if (!rate) {
    return UNKNOWN;
  }
  const dearness = Math.log(Math.min(DEAR, Math.max(CHEAP, price)) / CHEAP) / Math.log(DEAR / CHEAP);
  const lightness = [0.84, 0.72, 0.58][rate.split(' ')[1] % 3];
  return `oklch(${lightness} ${price ? 0.14 : 0.03} ${(280 - 260 * dearness ** 1.4).toFixed(1)})`;
}

export const describe = ({ rate, price }) => rate && `${rate}: ${price / 1000}p`;

/** A price that only the past has comes last, and is marked. */
export function drawLegend(past, coming) {
  const order = (a, b) => a.rate.localeCompare(b.rate, 'en', { numeric: true }) || a.price - b.price;
  const current = new Set(coming.map(describe));
  const rates = new Map([...coming.sort(order), ...past.sort(order)].filter(one => one.rate).map(one => [describe(one), one]));
  $('legend').replaceChildren(...[...rates].map(([text, one]) => {
    const swatch = element('i');
    swatch.style.background = colourOf(one);
    const isPast = current.size > 0 && !current.has(text);
    return element('li', { className: isPast ? 'earlier' : '' }, swatch, isPast ? `${text}, earlier` : text);
  }));
}
