import { failureOf } from './server.js';

/** @import {Failure} from './server.js' */

export const OFTEN_MS = 2000;

/**
 * One question that is asked again and again. It has the latest answer or the latest failure, and never both, so that no
 * old figure is shown as current. Each feed waits by itself: a slow database holds up nothing else.
 * @template T
 */
export class Feed {
  /** @type {T | undefined} */
  value;
  /** @type {Failure | undefined} */
  failure;

  #ask;
  #pause;
  #round = 0;
  #timer = 0;
  /** @type {(() => void) | undefined} */
  #changed;

  /**
   * @param {() => Promise<T>} ask
   * @param {(took: number) => number} pause the milliseconds until it asks again, which may be Infinity
   */
  constructor(ask, pause = () => OFTEN_MS) {
    this.#ask = ask;
    this.#pause = pause;
  }

  get waiting() {
    return this.value === undefined && !this.failure;
  }

  /**
   * Does nothing to one that runs.
   * @param {() => void} changed
   */
  start(changed) {
    if (!this.#changed) {
      this.#changed = changed;
      void this.refresh();
    }
  }

  stop() {
    this.#round++;
    clearTimeout(this.#timer);
    this.#changed = this.value = this.failure = undefined;
  }

  /** Asks at once, and drops the answer to any earlier question. */
  async refresh() {
    if (!this.#changed) {
      return;
    }
    const round = ++this.#round;
    clearTimeout(this.#timer);
    const start = performance.now();
    const [outcome] = await Promise.allSettled([this.#ask()]);
    if (round === this.#round) {
      this.value = outcome.status === 'fulfilled' ? outcome.value : undefined;
      this.failure = outcome.status === 'rejected' ? failureOf(outcome.reason) : undefined;
      const pause = this.#pause(performance.now() - start);
      if (pause < Infinity) {
        this.#timer = setTimeout(() => void this.refresh(), pause);
      }
      this.#changed();
    }
  }
}
