import { $, element } from './dom.js';
import { onSubmit, order } from './orders.js';

const ECONOMY_7 = 'standing 53.35p\nrate day 28.5p\nrate night 13.2p\nday all 00:30 night 07:30 day';
const GAS = 'standing 31.65p\nrate all 6.24p';

/** A harmless read, for each kind of device that has one. */
const FIRST_CHOICES = ['ECS17b', 'GCS13a', 'CCS06', 'CS07'];

let device = '';
let useCases = [];
let chosen;

const captionOf = option => option[2].toUpperCase() + option.slice(3).replaceAll('-', ' ');

function input({ name, label, fallback, example, description, repeats }) {
  if (name === '--tariff') {
    const value = chosen.name.startsWith('G') ? GAS : ECONOMY_7;
    return [
      element('label', { className: 'tariff' }, 'Tariff', element('textarea', { id: 'tariff', rows: 4, value, spellcheck: false })),
      element('label', {}, 'Or a tariff file', element('input', { id: 'tariff-file', type: 'file' })),
    ];
  }
  const placeholder = fallback || (example ? `such as ${example}` : label);
  return element('label', {}, captionOf(name) + (repeats ? ', one to a line' : ''),
    element(repeats ? 'textarea' : 'input', { name, placeholder }), element('small', {}, description));
}

function choose(name) {
  const useCase = useCases.find(one => one.name === name);
  $('use-case').value = name;
  $('send').disabled = !useCase;
  if (useCase && useCase === chosen) {
    return;
  }
  chosen = useCase;
  $('options').replaceChildren(...useCase?.options.flatMap(input) ?? []);
  $('chosen').replaceChildren(...useCase
    ? [element('b', {}, useCase.label), element('small', {}, `${name} ${useCase.title}`
      + (useCase.variants ? ` · DUIS service request ${useCase.variants}` : ''))]
    : ['No use case of this device matches.']);
}

/** Each word must be there. One like 4.1 matches the start of a variant. */
function matches({ name, title, label, group, variants }) {
  const text = `${name} ${title} ${label} ${group}`.toLowerCase();
  return $('search').value.toLowerCase().split(/\s+/).every(word => /^\d+\.[\d.]*$/.test(word)
    ? variants.split(', ').some(variant => `${variant}.`.startsWith(word.replace(/\.?$/, '.')))
    : text.includes(word));
}

function list(preferred) {
  const found = useCases.filter(matches);
  const groups = [...new Set(found.map(one => one.group))];
  $('use-case').replaceChildren(...groups.map(group => element('optgroup', { label: group },
    ...found.filter(one => one.group === group).map(({ name, label, variants }) =>
      new Option([label, name, variants].filter(Boolean).join(' · '), name)))));
  choose(preferred.find(name => found.some(one => one.name === name)) ?? found[0]?.name);
}

async function tariff() {
  const file = $('tariff-file').files[0];
  const bytes = new Uint8Array(await (file ?? new Blob([$('tariff').value])).slice(0, 1 << 19).arrayBuffer());
  return { name: file?.name ?? 'tariff', base64: btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join('')) };
}

async function command() {
  const options = [...$('options').querySelectorAll('[name]')]
    .flatMap(box => box.value.split('\n').map(value => [box.name, value.trim()]))
    .concat([['--as', $('as').value], ['--forge', $('forge').value]])
    .filter(([, value]) => value);
  return { device, useCase: chosen.name, options, tariff: $('tariff') ? await tariff() : undefined };
}

/** Builds a device's form from the tables that the command line uses. Resolves to false if it has no use case. */
export async function loadForm(name) {
  const form = await (await fetch(`form/${name}`)).json();
  device = name;
  useCases = form.useCases;
  $('as').replaceChildren(new Option('Usual sender', ''), ...form.parties.map(party => new Option(`As ${party}`, party)));
  $('forge').replaceChildren(new Option('Genuine', ''), ...form.forgeries.map(how => new Option(`Forged: ${how}`, how)));
  $('search').value = '';
  list(FIRST_CHOICES);
  return useCases.length > 0;
}

$('search').oninput = () => list([chosen?.name]);
$('use-case').onchange = () => choose($('use-case').value);
onSubmit($('send-form'), () => order(command()));
onSubmit($('hex-form'), () => order({ device, hex: $('hex').value }));
