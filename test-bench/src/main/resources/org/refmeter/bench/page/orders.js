import { $ } from './dom.js';

/** Requests go one after another, so that keys arrive in order and no old state overtakes a new one. */
let queue = Promise.resolve();
let afterEach = async () => {};

export function inTurn(work) {
  queue = queue.then(work).catch(error => tell(false, `The bench does not answer: ${error.message}`));
  return queue;
}

/** The flash shows that a control was heard, even if it says the same as last time. */
export function tell(ok, text) {
  $('result').className = ok ? '' : 'bad';
  $('result').textContent = text;
  $('result').parentNode.animate({ backgroundColor: [ok ? '#bfe3c9' : '#f6c3bf', '#fff'] }, 900);
}

/** The work is given each result before the user is told of it. */
export const afterEachOrder = work => afterEach = work;

/** Takes an order, or the promise of one, and what to say if it is carried out. Resolves to its result. */
export function order(what, says = '') {
  return inTurn(async () => {
    document.body.className = 'busy';
    try {
      const response = await fetch('order', { method: 'POST', body: JSON.stringify(await what) });
      const result = response.ok ? await response.json() : { ok: false, text: await response.text() };
      await afterEach(result);
      tell(result.ok, `${result.ok ? says : ''} ${result.text}`.trim());
      return result;
    } finally {
      document.body.className = '';
    }
  });
}

export const control = (line, says) => order({ control: line }, says);

export function onSubmit(form, work) {
  form.onsubmit = event => {
    event.preventDefault();
    work();
  };
}
