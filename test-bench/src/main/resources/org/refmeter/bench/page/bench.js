import { drawDevice } from './device.js';
import { $, all, drawFacts, stamp, whenChanged } from './dom.js';
import { loadForm } from './form.js';
import { drawHome, showPassing } from './home.js';
import { drawMessages, openMessage } from './messages.js';
import { afterEachOrder, inTurn, tell } from './orders.js';
import { drawPlots } from './plots.js';
import { drawWorld } from './world.js';

const POLL_MILLIS = 500;

let device = 'meter';
let state;
let wantedTab = 'plots';
let form = { device: '', hasUseCases: false };

/** A device may have plots, use cases, both or neither. */
function drawTabs({ plots, face }) {
  const has = { plots: Boolean(plots), commands: form.hasUseCases && face.attachment?.takesCommands !== false };
  const tab = has[wantedTab] ? wantedTab : Object.keys(has).find(name => has[name]);
  for (const name of Object.keys(has)) {
    $(name).hidden = name !== tab;
    $(`show-${name}`).hidden = !has[name];
    $(`show-${name}`).ariaPressed = name === tab;
  }
  $('hours').hidden = tab !== 'plots';
  $('work').hidden = !tab;
}

async function refresh() {
  const latest = await (await fetch(`state/${$('hours').value}/${device}`)).json();
  if (form.device !== latest.open) {
    form = { device: latest.open, hasUseCases: await loadForm(latest.open) };
  }
  state = latest;
  draw();
}

function draw() {
  $('clock').textContent = `${stamp(state.now)} UTC`;
  all('[data-needs]').forEach(part => part.hidden = !state.devices.some(one => one.name === part.dataset.needs));
  drawWorld(state.face);
  drawHome(state, openDevice);
  showPassing(state);
  drawDevice(state);
  drawTabs(state);
  drawFacts('counts', Object.entries(state.counts).map(([name, value]) => ({ name, value })));
  if (!$('plots').hidden) {
    whenChanged('plots', [state.plots, state.calendar, $('plots').clientWidth], () => drawPlots(state));
  }
  drawMessages(state.messages);
}

async function openDevice(name) {
  device = name;
  await inTurn(refresh);
  $('device').scrollIntoView({ block: 'nearest' });
}

async function poll() {
  await inTurn(refresh);
  setTimeout(poll, POLL_MILLIS);
}

afterEachOrder(async ({ message }) => {
  await refresh();
  if (message) {
    await openMessage(message);
  }
});
for (const tab of ['plots', 'commands']) {
  $(`show-${tab}`).onclick = () => {
    wantedTab = tab;
    draw();
  };
}
all('a[download]').forEach(link => link.onclick = () => tell(true, link.dataset.says));
$('hours').onchange = () => inTurn(refresh);
poll();
