// One call: the page of `eatf report call`, and above it what the call's node says while it is live.

import { confirm } from './confirm.js';
import { h } from './dom.js';
import { Feed, OFTEN_MS } from './feed.js';
import { backlogs, lacking, none, remarks, stateOf, table } from './parts.js';
import { invoke } from './server.js';
import { dateAndTime, since, ZONE } from './words.js';

/** @import {CallPage, Cluster, LiveCall, LiveCalls, View} from './types.js' */

/** The last messages may be stored after the end. */
const ENDED_PAUSE_MS = 10000;

/**
 * @param {string} id
 * @returns {View}
 */
export function callView(id) {
  /** @type {Feed<LiveCalls>} */
  const live = new Feed(() => invoke('Cluster', 'filter', `id=${id}`, 1));
  /** @type {Feed<CallPage | null>} */
  const record = new Feed(
    () => invoke('PastCalls', 'page', id, ZONE),
    () => (record.value?.ended ? ENDED_PAUSE_MS : OFTEN_MS),
  );
  const liveCall = () => live.value?.calls.find((call) => call.callId === id);
  return {
    title: `Call ${id.slice(0, 8)}`,
    feeds: [live, record],
    async act() {
      const call = liveCall();
      return call && (await release(call)) ? 'The call was released.' : undefined;
    },
    render(cluster) {
      const call = liveCall();
      const [header, ...report] = record.value ? partsOf(record.value.html) : [headerOf(id, call)];
      return [
        header,
        h('div', { id: 'now' }, call ? livePanel(call, cluster) : !record.value?.ended && absence(live, record)),
        h('div', { id: 'record' },
          record.value === undefined && lacking(record, 'The call’s record cannot be shown.'),
          record.value !== undefined && !record.value?.ended && remarks(backlogs(cluster)),
          record.value === null && none(call ? 'Its record has yet to reach the database.' : 'No recorded call has this id.'),
          report),
      ];
    },
  };
}

/**
 * The server has escaped every value. The content security policy forbids the page's own styles, so the console links the
 * same sheets, and sets by script the one property that the page sets inline.
 * @param {string} html
 */
function partsOf(html) {
  const template = document.createElement('template');
  // eslint-disable-next-line no-restricted-properties
  template.innerHTML = html
    .slice(html.indexOf('<main>') + '<main>'.length, html.lastIndexOf('</main>'))
    .replaceAll(' style="--characters: ', ' data-characters="');
  for (const element of template.content.querySelectorAll('div')) {
    if (element.dataset.characters) {
      element.style.setProperty('--characters', element.dataset.characters);
    }
  }
  return [...template.content.children];
}

/**
 * @param {string} id
 * @param {LiveCall | undefined} call
 */
function headerOf(id, call) {
  return h('header', {},
    h('h1', {}, 'Emergency call', call && ` of ${dateAndTime(call.startedAt)}`),
    h('p', {}, h('code', {}, id)));
}

/**
 * @param {Feed<LiveCalls>} live
 * @param {Feed<CallPage | null>} record
 */
function absence(live, record) {
  if (!live.value) {
    return lacking(live, 'It is not known whether this call is live.');
  }
  if (live.value.remarks.length > 0) {
    return remarks([`No node that answers has this call. ${live.value.remarks.join(' ')}`]);
  }
  return !record.waiting && none(record.value ? 'No node has this call, and its end is not recorded yet.' : 'No node has this call.');
}

/**
 * @param {LiveCall} call
 * @param {Cluster} cluster
 */
function livePanel(call, cluster) {
  return h('section', { id: 'live-call', class: 'panel', 'aria-label': 'The call now' },
    h('div', { class: 'heading' },
      stateOf(call),
      h('span', {}, h('b', {}, call.caller ?? 'Unknown caller'), `, on node ${call.node}, up for ${since(call.startedAt, cluster.at)}`),
      cluster.operator && h('button', { 'data-action': 'Release' }, 'Release…')),
    call.legs.length > 0 && table('live-legs', call.legs, (leg) => leg.leg + leg.sipCallId, [
      ['Leg', 'code slots1', (leg) => leg.leg],
      ['State', 'code slots1', (leg) => leg.state],
      ['Speech', 'code slots2', (leg) => leg.media],
      ['Peer', 'words slots4', (leg) => leg.peer],
    ]));
}

/** @param {LiveCall} call */
function release({ callId, caller, imei, node }) {
  const who = `${caller ?? 'An unknown caller'}${imei ? ` (IMEI ${imei})` : ''}`;
  const text = `${who} will be cut off from the emergency centre: node ${node} ends every leg. This cannot be undone.`;
  return confirm(
    { title: 'Release this emergency call?', text, verb: 'Release the call', harmful: true, needsReason: true },
    (reason) => invoke('Cluster', 'release', callId, reason),
  );
}
