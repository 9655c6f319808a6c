import { $, element, keyed, replaceKeepingFocus, stamp, whenChanged } from './dom.js';
import { tell } from './orders.js';

// These two are busy enough to bury the WAN.
const hiddenLinks = new Set(['HAN', 'SML']);
let messages = [];
let openId = 0;

const badgeOf = ({ refusal, failed, waits }) => refusal ? 'refused' : failed ? 'failed' : waits ? 'waiting' : '';

function row(message) {
  const { id, time, link, from, to, title, refusal } = message;
  const badge = badgeOf(message);
  const button = keyed(id, element('button', { ariaCurrent: id === openId, onclick: () => openMessage(id) },
    element('time', {}, stamp(time)),
    element('span', { className: 'link' }, `${link} ${from} → ${to}`),
    element('span', { className: `title ${badge}`, title }, title)));
  if (badge) {
    button.append(element('b', { className: badge, title: refusal }, badge));
  }
  return element('li', {}, button);
}

function linkSwitch(link) {
  const box = element('input', { type: 'checkbox', checked: !hiddenLinks.has(link) });
  box.onchange = () => {
    hiddenLinks[box.checked ? 'delete' : 'add'](link);
    drawMessages(messages);
  };
  return element('label', {}, box, link);
}

function isWanted(message) {
  const text = `${message.from} ${message.to} ${message.title} ${badgeOf(message)} ${message.refusal}`.toLowerCase();
  return !hiddenLinks.has(message.link) && text.includes($('find').value.trim().toLowerCase());
}

$('find').oninput = () => drawMessages(messages);

/** Tells what became of a command that had been waiting, and opens the answer. */
function followWaiting(latest) {
  const waited = new Set(messages.filter(message => message.waits).map(message => message.id));
  const ended = latest.findLast(message => waited.has(message.id) && !message.waits);
  if (ended) {
    const failed = latest.find(message => message.id === ended.answer)?.failed;
    const outcome = ended.refusal ? `refused it: ${ended.refusal}` : failed ? 'answered with a failure' : ended.answer ? 'did it' : 'never answered';
    // This comes after the acknowledgement of whatever woke the meter.
    setTimeout(() => {
      tell(outcome === 'did it', `${ended.title.replace(/: command$/, '')}. The gas meter ${outcome}.`);
      openMessage(ended.answer || ended.id);
    });
  }
}

/** Newest first. */
export function drawMessages(latest) {
  followWaiting(latest);
  messages = latest;
  const shown = messages.filter(isWanted).reverse();
  whenChanged('messages', [shown, openId], () => replaceKeepingFocus($('messages'), shown.map(row)));
  whenChanged('links', [...new Set(messages.map(message => message.link))].sort(),
    links => $('links').replaceChildren(...links.map(linkSwitch)));
}

/** A long line wraps within its own level of the outline. */
function field(line) {
  const made = element('div', {}, line.trimStart());
  made.style.paddingLeft = `${2 + line.search(/\S|$/)}ch`;
  return made;
}

export async function openMessage(id) {
  openId = id;
  drawMessages(messages);
  const response = await fetch(`message/${id}`);
  const detail = response.ok ? await response.json() : { fields: ['This message is no longer kept.'], bytes: '' };
  if (id === openId) {
    $('refusal').hidden = !detail.refusal;
    $('refusal').textContent = `Refused: ${detail.refusal}.`;
    $('fields').replaceChildren(...detail.fields.map(field));
    $('bytes').textContent = detail.bytes;
    $('fields').scrollTop = $('bytes').scrollTop = 0;
  }
}
