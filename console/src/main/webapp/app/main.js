// Chooses the screen by the address, and shows it for as long as the server answers.

import { callView } from './call.js';
import { liveCalls, search } from './calls.js';
import { byId, h, show } from './dom.js';
import { Feed } from './feed.js';
import { overview } from './overview.js';
import { heartbeat } from './server.js';
import { settings } from './settings.js';
import { banner, statusOf, statusWithout } from './status.js';

/** @import {Cluster} from './types.js' */

const NOTICE_MS = 8000;
/** A hidden tab's timers are slowed, and a sleeping machine's stand still. */
const STALE_MS = 10000;

const main = byId('view', HTMLElement);
const notice = byId('notice', HTMLElement);
const searchText = byId('search-text', HTMLInputElement);
const cluster = new Feed(heartbeat);

let view = viewOf(new URLSearchParams(), '');
/** @type {Cluster | undefined} */
let last;
let heardAt = Date.now();
let noticeTimer = 0;

/**
 * @param {URLSearchParams} query
 * @param {string} path
 */
function viewOf(query, path) {
  const id = /^#\/call\/([0-9a-f-]{36})$/.exec(path)?.[1];
  const text = query.get('for');
  if (id) {
    return callView(id);
  }
  if (path === '#/search' && text) {
    searchText.value = text;
    return search(text);
  }
  if (path === '#/calls') {
    return liveCalls();
  }
  return path === '#/settings' ? settings() : overview();
}

function navigate() {
  view.feeds.forEach((feed) => feed.stop());
  const [path, query] = location.hash.split('?');
  view = viewOf(new URLSearchParams(query), path);
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.getAttribute('href') === (path || '#/') ? 'page' : null;
  }
  main.replaceChildren();
  say('');
  render();
}

/** Without an answer nothing is known, so nothing is shown but that. */
function render() {
  const now = cluster.value;
  view.feeds.forEach((feed) => (now ? feed.start(render) : feed.stop()));
  const status = now ? statusOf(now) : statusWithout(cluster.failure, last);
  show(byId('status', HTMLElement), banner(status, !now || view.title === 'Overview'));
  show(main, now && view.render(now));
  show(byId('user', HTMLElement), now && [h('b', {}, now.user), !now.operator && ' read-only']);
  byId('account', HTMLElement).hidden = cluster.failure?.kind === 'session';
  document.title = `${status.tone === 'well' ? view.title : status.title} · EATF`;
}

function heard() {
  if (cluster.value && last && cluster.value.user !== last.user) {
    // Another person has logged in, in another tab, and must not find this one's half-finished work.
    location.reload();
    return;
  }
  last = cluster.value ?? last;
  heardAt = Date.now();
  render();
}

/** @param {string} text */
function say(text) {
  show(notice, text);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => show(notice, ''), NOTICE_MS);
}

/** @param {HTMLElement} source */
async function act(source) {
  const done = cluster.value && (await view.act?.(source, cluster.value));
  if (done) {
    say(done);
    [cluster, ...view.feeds].forEach((feed) => void feed.refresh());
  }
  render();
}

main.addEventListener('click', ({ target }) => {
  if (target instanceof HTMLButtonElement && target.dataset.action) {
    void act(target);
  }
});
main.addEventListener('submit', (event) => {
  event.preventDefault();
  if (event.target instanceof HTMLFormElement) {
    void act(event.target);
  }
});
byId('search', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  const text = searchText.value.trim();
  const address = `#/search?${new URLSearchParams({ for: text })}`;
  if (location.hash === address) {
    navigate();
  } else if (text) {
    location.hash = address;
  }
});
addEventListener('hashchange', () => {
  navigate();
  scrollTo(0, 0);
  if (document.activeElement !== searchText) {
    main.focus({ preventScroll: true });
  }
});
document.addEventListener('visibilitychange', () => {
  if (!document.hidden && Date.now() - heardAt > STALE_MS) {
    cluster.stop();
    cluster.start(heard);
    render();
  }
});

navigate();
cluster.start(heard);
