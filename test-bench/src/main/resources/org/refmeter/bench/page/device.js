import { $, all, drawFacts, drawPart, element, stamp, whenChanged } from './dom.js';
import { control, onSubmit } from './orders.js';

/** How a scenario's steps name each device's keys. */
const PRESS = { meter: 'press', gas: 'press gas', keypad: 'keypad press' };

let open = '';
let wakes = 0;
let made;

const key = name => element('button', { onclick: () => control(`${PRESS[open]} ${name.toLowerCase()}`, `Pressed ${name}.`) }, name);
const boost = key('Boost');

function drawPanel({ label, value, alarm, takesKeys }) {
  $('label').textContent = label;
  $('value').textContent = value;
  $('display').className = alarm ? 'alarm' : '';
  boost.hidden = open !== 'meter';
  all('#panel button').forEach(button => button.disabled = !takesKeys);
  $('panel').title = takesKeys ? '' : 'The meter takes keys only when its tap is on loopback';
}

function drawSleep(sleep) {
  wakes = sleep.wakes;
  const waiting = sleep.commands.length || sleep.frames ? 'Waiting in the hub:' : 'Nothing waits for it.';
  $('asleep').textContent = `${sleep.isAwake ? 'Awake for a moment, then asleep' : 'Asleep'} until ${stamp(wakes).slice(11, 16)}. ${waiting}`;
  const items = sleep.commands.length || !sleep.frames ? sleep.commands : ['A request from the keypad or another head end'];
  whenChanged('waiting', items, () => $('waiting').replaceChildren(...items.map(title => element('li', {}, title.replace(/: command$/, '')))));
}

/** A code can be typed on its own meter, or on the keypad. */
function drawCode() {
  $('fuel').hidden = open !== 'keypad';
  drawPart('made', (open === 'keypad' || made?.fuel === fuel()) && made, ({ digits }) =>
    whenChanged('code', digits, () => $('code').textContent = digits.replace(/\d{4}(?!$)/g, '$& ')));
}

const fuel = () => ({ meter: 'electricity', gas: 'gas' })[open] ?? $('fuel').value;

async function makeCode() {
  const wanted = fuel();
  const result = await control(`code ${wanted === 'gas' ? 'gas' : ''} ${$('amount').value}`);
  if (result?.ok) {
    made = { fuel: wanted, digits: result.text.match(/\d{20}/)[0] };
    drawCode();
  }
}

function typeCode() {
  const steps = { meter: 'select top-up', gas: 'select gas top-up', keypad: `keypad select ${made.fuel}-top-up` };
  control(`${steps[open]} ${made.digits}`, 'The code is typed in. The display says what came of it.');
}

export function drawDevice(state) {
  const { facts, panel, home, attachment } = state.face;
  const { title, id, sleep } = state.devices.find(device => device.name === state.open);
  open = state.open;
  $('title').textContent = title;
  whenChanged('meter', id, () => $('meter').textContent = id);
  drawFacts('facts', facts);
  drawPart('panel', panel, drawPanel);
  drawPart('code-form', panel?.makesCodes, drawCode);
  drawPart('sleep', sleep, drawSleep);
  drawPart('home-section', open === 'display' || (attachment && home.length),
    () => drawFacts('home', home.length ? home : [{ name: 'Nothing', value: 'the meter does not answer it' }]));
}

$('keys').append(key('Next'), key('Select'), key('Clear'), boost);
$('digits').append(...[...'1234567890'].map(key));
onSubmit($('code-form'), makeCode);
$('type-code').onclick = typeCode;
$('wake').onclick = () => control('select gas fetch', 'The meter was woken from its Fetch screen.');
// A few seconds more let it fetch and answer.
$('await').onclick = () => control(`advance to ${stamp(wakes + 10).replace(' ', 'T')}Z`, 'Time has moved on to its wake.');
