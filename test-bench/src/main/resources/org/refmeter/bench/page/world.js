import { $, all, drawPart, whenChanged } from './dom.js';
import { control, onSubmit } from './orders.js';

function drawSimulation({ tampers, speed, hasScenario }) {
  $('save-scenario').hidden = $('tips').hidden = !hasScenario;
  whenChanged('tampers', tampers, () => all('#tampers input').forEach(box => box.checked = tampers & box.value));
  whenChanged('speed', speed, () => {
    if (![...$('speed').options].some(option => Number(option.value) === speed)) {
      $('speed').append(new Option(`${speed} times`, speed));
    }
    $('speed').value = speed;
  });
}

function drawAttachment({ note, takesCommands, problem }) {
  $('note').textContent = note;
  whenChanged('problem', problem, () => $('problem').textContent = problem);
  $('read').hidden = !takesCommands;
}

export function drawWorld({ world, attachment }) {
  drawPart('world', world, drawSimulation);
  drawPart('attachment', attachment, drawAttachment);
}

all('[data-step]').forEach(form => onSubmit(form, () => {
  const { value } = form.querySelector('input');
  control(`${form.dataset.step} ${value}`, `${form.dataset.says} ${value}.`);
}));
all('#tampers input').forEach(box => box.onchange = () => control(
  `tamper ${box.name} ${box.checked ? 'start' : 'end'}`,
  `The ${box.name.replace('-', ' ')} sensor is ${box.checked ? 'tripped' : 'restored'}.`));
$('speed').onchange = () =>
  control(`speed ${$('speed').value}`, `The speed is now: ${$('speed').selectedOptions[0].text.toLowerCase()}.`);
$('read').onclick = () => control('read');
