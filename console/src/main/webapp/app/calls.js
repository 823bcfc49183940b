// The lists of calls: all that are live, and those that a search finds.

import { h } from './dom.js';
import { Feed } from './feed.js';
import { backlogs, callTable, lacking, none, remarks } from './parts.js';
import { invoke, read } from './server.js';
import { count, list, number, time } from './words.js';

/** @import {Content} from './dom.js' */
/** @import {Cluster, Found, LiveCalls, View} from './types.js' */

const MOST = 200;
/** How many calls without a recorded end a search asks the nodes about. */
const MOST_CHECKED = 3;
const UNENDED_PAUSE_MS = 5000;
const PAUSE_PER_TAKEN = 10;

/**
 * @param {Feed<LiveCalls>} feed
 * @param {Cluster} cluster
 * @param {Content} more how to get at the calls that are left out
 */
export function liveCallList(feed, cluster, more) {
  if (!feed.value) {
    return lacking(feed, 'Live calls cannot be listed.');
  }
  const { calls, matching, remarks: gaps } = feed.value;
  return [
    remarks(gaps),
    calls.length > 0
      ? callTable(calls, cluster)
      : none(gaps.length > 0 ? 'No call is live on the nodes that answer.' : 'No call is live.'),
    matching > calls.length
      && h('p', { class: 'faint' }, `These are the newest ${number(calls.length)} of ${number(matching)}. `, more),
  ];
}

/** @returns {View} */
export function liveCalls() {
  /** @type {Feed<LiveCalls>} */
  const live = new Feed(() => invoke('Cluster', 'list', MOST));
  return {
    title: 'Live calls',
    feeds: [live],
    render: (cluster) => [h('h1', {}, 'Live calls'), liveCallList(live, cluster, 'Search for any other.')],
  };
}

/**
 * @param {string} text
 * @returns {View}
 */
export function search(text) {
  const unended = () => past.value?.calls.filter((call) => call.outcome === null) ?? [];
  /** @type {Feed<Found>} */
  const past = new Feed(
    async () => {
      const lags = backlogs({ nodes: await read('Cluster', 'Nodes') });
      /** @type {Found} */
      const found = await invoke('PastCalls', 'find', text);
      lagged = lags.length > 0;
      return { ...found, remarks: [...found.remarks, ...lags] };
    },
    // A search may be costly, so it is repeated only while its result is bound to change, and the slower the rarer.
    (took) => (isSettled() ? Infinity : Math.max(UNENDED_PAUSE_MS, PAUSE_PER_TAKEN * took)),
  );
  /** @type {() => boolean} */
  const isSettled = () => !anyLive && !lagged && !past.failure && unended().length === 0;
  let lagged = false;
  let anyLive = false;
  let searchedAt = 0;
  /** @type {Found | undefined} */
  let shown;
  /** @type {Feed<LiveCalls>} */
  const live = new Feed(async () => {
    const found = await findLive(text, unended().map((call) => call.callId));
    if (!anyLive && found.calls.length > 0 && past.value && unended().length === 0) {
      void past.refresh();
    }
    anyLive = found.calls.length > 0;
    return found;
  });
  return {
    title: 'Search',
    feeds: [live, past],
    render(cluster) {
      if (shown !== past.value) {
        [shown, searchedAt] = [past.value, cluster.at];
      }
      return [h('h1', {}, 'Calls that match ', h('q', {}, text)), results(live, past, searchedAt, cluster)];
    },
  };
}

/**
 * Only the trail knows a call's IMSI and ICID, so the nodes are also asked for the calls that it has found.
 * @param {string} text
 * @param {string[]} unended
 */
async function findLive(text, unended) {
  /** @type {LiveCalls} */
  const found = await invoke('Cluster', 'find', text);
  const others = unended.filter((id) => !found.calls.some((call) => call.callId === id));
  for (const id of others.slice(0, MOST_CHECKED)) {
    /** @type {LiveCalls} */
    const { calls } = await invoke('Cluster', 'find', id);
    found.calls.push(...calls);
    found.matching += calls.length;
  }
  return found;
}

/**
 * @param {Feed<LiveCalls>} live
 * @param {Feed<Found>} past
 * @param {number} searchedAt
 * @param {Cluster} cluster
 */
function results(live, past, searchedAt, cluster) {
  const up = live.value?.calls.slice(0, MOST) ?? [];
  const recorded = past.value?.calls.filter((call) => !up.some((other) => other.callId === call.callId)) ?? [];
  const gaps = gapsOf(live, past);
  const calls = [...up, ...recorded];
  const empty = gaps.length > 0 ? 'No call was found, but see the remark above.' : 'No live or past call matches.';
  const summary = calls.length > 0 ? `${count(calls.length, 'call')} found.` : empty;
  return [
    remarks(gaps),
    h('p', { id: 'found', role: 'status', class: calls.length > 0 ? 'faint' : 'panel none' },
      live.waiting || past.waiting ? 'Searching…' : summary),
    calls.length > 0 && callTable(calls, cluster),
    past.value && h('p', { id: 'readings', class: 'faint' }, `Searched at ${time(searchedAt)} for ${list(past.value.readings)}.`),
  ];
}

/**
 * Why the result may be incomplete.
 * @param {Feed<LiveCalls>} live
 * @param {Feed<Found>} past
 */
function gapsOf(live, past) {
  return [
    ...(live.failure ? [`Live calls were not searched. ${live.failure.message}`] : (live.value?.remarks ?? [])),
    ...(live.value && live.value.matching > MOST ? [`Only the ${MOST} newest live calls are listed.`] : []),
    ...(past.failure ? [`Past calls were not searched, and nor was any IMSI or ICID. ${past.failure.message}`] : []),
    ...(past.value?.remarks ?? []),
  ];
}
