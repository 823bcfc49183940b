import { byId, show } from './dom.js';
import { excuse } from './server.js';

const dialog = byId('confirm', HTMLDialogElement);
const reason = byId('confirm-reason', HTMLInputElement);
const problem = byId('confirm-problem', HTMLElement);
const proceed = byId('confirm-do', HTMLButtonElement);
const cancel = byId('confirm-cancel', HTMLButtonElement);

addEventListener('hashchange', () => dialog.close());

/**
 * Asks, and then does it. The dialog stays open until the server has confirmed, and shows why if it has not.
 * @param {{title: string, text: string, verb: string, harmful: boolean, needsReason?: boolean}} question
 * @param {(reason: string) => Promise<unknown>} action
 * @returns {Promise<boolean>} whether it was done
 */
export function confirm({ title, text, verb, harmful, needsReason = false }, action) {
  show(byId('confirm-title', HTMLElement), title);
  show(byId('confirm-text', HTMLElement), text);
  show(proceed, verb);
  show(problem, '');
  proceed.className = harmful ? 'harmful' : 'primary';
  byId('confirm-why', HTMLElement).hidden = !needsReason;
  reason.required = needsReason;
  reason.value = '';
  return new Promise((resolve) => {
    let busy = false;
    // What has been sent cannot be cancelled, and its outcome must be seen.
    const setBusy = (/** @type {boolean} */ now) => {
      busy = now;
      proceed.ariaDisabled = cancel.ariaDisabled = String(now);
    };
    dialog.oncancel = () => !busy;
    dialog.onclose = () => (busy ? dialog.showModal() : dialog.open || resolve(false));
    cancel.onclick = () => busy || dialog.close();
    byId('confirm-form', HTMLFormElement).onsubmit = async (event) => {
      event.preventDefault();
      if (busy) {
        return;
      }
      setBusy(true);
      show(problem, '');
      try {
        await action(reason.value);
        resolve(true);
        dialog.close();
      } catch (thrown) {
        show(problem, excuse(thrown));
      } finally {
        setBusy(false);
      }
    };
    dialog.showModal();
  });
}
