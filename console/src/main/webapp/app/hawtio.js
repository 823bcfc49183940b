// Runs in hawtio's page. hawtio reports a refused write as done, and goes on showing what a lost server last said. It has
// no hook for either, so this watches its requests.

import { h, show } from './dom.js';
import { reasonOf } from './server.js';

const SILENCE_MS = 10000;

const bar = h('div', { id: 'eatf-bar' });
const browsersFetch = window.fetch;
let refusal = '';
let lost = '';

function render() {
  const problem = lost || refusal;
  document.documentElement.classList.toggle('eatf-lost', lost !== '');
  bar.classList.toggle('problem', problem !== '');
  show(bar, [
    h('a', { href: '/' }, 'Back to the console'),
    h('span', { role: 'alert' }, problem || 'hawtio shows this node’s MBeans, and does not ask before it acts.'),
  ]);
}

/** @param {string} reason empty if the server has answered */
function setLost(reason) {
  lost = reason && `${reason} What is shown below may no longer be true.`;
  render();
}

/** @param {Parameters<typeof fetch>} request */
async function watched(...request) {
  const timer = setTimeout(() => setLost('The server does not answer.'), SILENCE_MS);
  const response = await browsersFetch(...request)
    .catch((/** @type {unknown} */ thrown) => {
      setLost('The server does not answer.');
      throw thrown;
    })
    .finally(() => clearTimeout(timer));
  if (!response.ok) {
    setLost(response.status === 401 ? 'Your session has ended.' : `The server answers with HTTP ${response.status}.`);
    return response;
  }
  setLost('');
  const sent = request[1]?.body;
  if (typeof sent === 'string' && JSON.parse(sent).type === 'write') {
    const answer = await response.clone().json();
    refusal = answer.status === 200 ? '' : `Not changed: ${reasonOf(answer.error)}`;
    render();
    if (refusal) {
      throw new Error(refusal);
    }
  }
  return response;
}

window.fetch = (...request) => (String(request[0]).includes('jolokia') ? watched(...request) : browsersFetch(...request));
// hawtio polls only while attributes are shown.
setInterval(() => void watched('/session').catch(() => undefined), SILENCE_MS / 2);
document.body.prepend(bar);
render();
