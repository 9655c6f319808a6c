import { $, element, keyed, replaceKeepingFocus, shape, whenChanged } from './dom.js';

const HEAD_END = 'head end';

/** Each box's column and row. They keep each link clear of the other boxes. */
const PLACES = {
  [HEAD_END]: [2, 1], proxy: [1, 2], hub: [2, 2], sapc: [3, 2], gas: [1, 3], meter: [3, 3],
  display: [1, 4], keypad: [2, 4], switch: [3, 4],
};
const ATTACHED_PLACES = { [HEAD_END]: [1, 1], meter: [3, 1] };

/** After a jump in time, only the last few messages are played. */
const MOST_PLAYED = 14;
const FLIGHT_MILLIS = 450;
const SPACING_MILLIS = 220;

let boxes = new Map();
let lastSeen;
let toPlay = [];

const isAsleep = ({ sleep }) => sleep?.isAwake === false;

function statusOf({ status, sleep }) {
  if (!sleep) {
    return [status];
  }
  const waiting = sleep.commands.length || Math.min(1, sleep.frames);
  const state = sleep.isAwake ? 'awake' : 'asleep';
  return waiting ? [`${state} `, element('b', {}, `${waiting} waiting`)] : [[state, status].filter(Boolean).join(', ')];
}

function box(device, isOpen, open) {
  const className = isAsleep(device) ? 'box asleep' : 'box';
  return keyed(device.name, element('button', { className, ariaPressed: isOpen, onclick: () => open(device.name) },
    element('span', {}, device.title), element('small')));
}

function centreOf(name) {
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = boxes.get(name);
  return [offsetLeft + offsetWidth / 2, offsetTop + offsetHeight / 2];
}

function wire(from, to, kind) {
  const [[x1, y1], [x2, y2]] = [centreOf(from), centreOf(to)];
  return shape('line', { x1, y1, x2, y2, class: kind, 'data-ends': `${from} ${to}` });
}

function wires(devices) {
  const gateway = boxes.has('hub') ? 'hub' : 'meter';
  const joins = new Set(devices.flatMap(({ name, joins }) => joins.map(other => [name, other].sort().join())));
  return [
    wire(HEAD_END, gateway, 'wan'),
    ...devices.filter(({ name, isLinked }) => name !== gateway && isLinked)
      .map(({ name }) => wire('hub', name, name === 'proxy' ? 'within' : 'han')),
    ...[...joins].map(pair => wire(...pair.split(','), 'join')),
  ];
}

export function drawHome({ devices, open, face }, openDevice) {
  const layout = [devices.map(device => [device.name, device.title, isAsleep(device)]), open];
  whenChanged('boxes', layout, () => {
    const headEnd = element('div', { className: 'box outside' }, element('span', {}, 'Head end'), element('small', {}, 'this page'));
    boxes = new Map([[HEAD_END, headEnd], ...devices.map(device => [device.name, box(device, device.name === open, openDevice)])]);
    boxes.forEach((made, name) => [made.style.gridColumn, made.style.gridRow] = (face.world ? PLACES : ATTACHED_PLACES)[name]);
    replaceKeepingFocus($('boxes'), boxes.values());
  });
  devices.forEach(device => whenChanged(`status ${device.name}`, [device, layout],
    () => boxes.get(device.name).lastChild.replaceChildren(...statusOf(device))));
  const links = devices.map(({ isLinked, joins }) => [isLinked, joins]);
  whenChanged('wires', [links, $('boxes').offsetWidth, $('boxes').offsetHeight], () => $('wires').replaceChildren(...wires(devices)));
}

/** On the WAN a message goes only as far as the hub. It then shows again on the HAN. */
function routeOf({ link, from, to }) {
  const ends = [from, to].map(name => link === 'WAN' && boxes.has('hub') && name !== HEAD_END && name !== 'proxy' ? 'hub' : name);
  return ends.every(name => boxes.has(name)) ? ends : [];
}

function play() {
  const message = toPlay.shift();
  if (!message) {
    return;
  }
  $('passing').textContent = `${message.from} → ${message.to}: ${message.title}`;
  const route = routeOf(message).map(name => `translate(${centreOf(name).join('px,')}px)`);
  if (route.length && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
    const dot = shape('circle', { r: 5, class: message.refusal ? 'refused' : message.link.toLowerCase() });
    $('dots').append(dot);
    dot.animate({ transform: route }, FLIGHT_MILLIS).onfinish = () => dot.remove();
  }
}

export function showPassing({ messages }) {
  const fresh = messages.filter(({ id, link }) => id > (lastSeen ?? 0) && (link === 'WAN' || link === 'HAN'));
  toPlay = [...toPlay, ...fresh].slice(lastSeen === undefined ? -1 : -MOST_PLAYED);
  lastSeen = messages.at(-1)?.id ?? 0;
}

setInterval(play, SPACING_MILLIS);
