import { liveCallList } from './calls.js';
import { h } from './dom.js';
import { Feed } from './feed.js';
import { alarmCards, drainOrResume, nodeCard } from './nodes.js';
import { backlogs, lacking, remarks } from './parts.js';
import { invoke, read } from './server.js';
import { count, number, time } from './words.js';

/** @import {LiveCalls, Period, Transfers, View} from './types.js' */

const NEWEST = 10;
const HEIGHT = 60;

/** @returns {View} */
export function overview() {
  /** @type {Feed<LiveCalls>} */
  const live = new Feed(() => invoke('Cluster', 'list', NEWEST));
  /** @type {Feed<Transfers>} */
  const hour = new Feed(() => read('PastCalls', 'LastHour'));
  return {
    title: 'Overview',
    feeds: [live, hour],
    act: drainOrResume,
    render(cluster) {
      const alarms = alarmCards(cluster);
      return [
        h('h1', { class: 'spoken' }, 'Overview'),
        alarms.length > 0 && h('section', { id: 'alarms' }, h('h2', {}, 'Alarms'), alarms),
        h('div', { id: 'figures' },
          h('section', { id: 'live', class: 'panel' },
            h('h2', {}, 'Live calls'),
            live.value ? liveFigure(live.value) : lacking(live, 'They cannot be counted.')),
          h('section', { id: 'hour', class: 'panel' },
            h('h2', {}, 'Transfers in the last hour'),
            hour.value ? [hourFigures(hour.value), remarks(backlogs(cluster))] : lacking(hour, 'They cannot be counted.'))),
        h('section', { id: 'nodes' },
          h('h2', {}, 'Nodes'),
          h('div', { class: 'cards' }, cluster.nodes.map((node) => nodeCard(node, cluster)))),
        h('section', { id: 'newest' },
          h('h2', {}, 'Newest live calls'),
          liveCallList(live, cluster, h('a', { href: '#/calls' }, 'Show more.'))),
      ];
    },
  };
}

/**
 * @param {number} value
 * @param {string} label
 * @param {string} style
 */
function figure(value, label, style) {
  return h('p', { class: `figure ${style}` }, h('b', {}, number(value)), ' ', h('span', {}, label));
}

/** @param {LiveCalls} calls */
function liveFigure({ matching, remarks: gaps }) {
  return figure(matching, gaps.length > 0 ? 'on the nodes that answer' : 'on all nodes', '');
}

/** @param {Transfers} transfers */
function hourFigures({ until, completed, failed, tests, periods }) {
  return [
    h('div', { class: 'course' },
      figure(completed, 'completed', 'completed'),
      figure(failed, 'failed', failed > 0 ? 'failed' : ''),
      chart(periods)),
    h('p', { class: 'faint small' },
      `As the reports count them, at ${time(until)}.`,
      tests > 0 && ` That leaves out ${count(tests, 'test transfer')}, such as the lab’s.`),
  ];
}

/** @param {Period[]} periods */
function chart(periods) {
  const most = Math.max(4, ...periods.map((period) => period.completed + period.failed));
  // One failure among thousands must still be seen.
  const heightOf = (/** @type {number} */ value) => (value > 0 ? Math.max(2, ((HEIGHT - 3) * value) / most) : 0);
  const bars = periods.map(({ since, completed, failed }, index) => {
    const [x, lower, upper] = [index * 10 + 1, heightOf(completed), heightOf(failed)];
    return h('g', {},
      h('title', {}, `From ${time(since)}: ${number(completed)} completed, ${number(failed)} failed`),
      h('rect', { class: 'slot', x, width: 8, y: HEIGHT - 2, height: 2 }),
      h('rect', { class: 'completed', x, width: 8, y: HEIGHT - lower, height: lower }),
      h('rect', { class: 'failed', x, width: 8, y: HEIGHT - lower - upper, height: upper }));
  });
  const box = `0 0 ${periods.length * 10} ${HEIGHT}`;
  return h('figure', {},
    h('svg', { viewBox: box, preserveAspectRatio: 'none', role: 'img', 'aria-label': 'Transfers in each five minutes' }, bars),
    h('figcaption', { class: 'faint small' }, h('span', {}, 'an hour ago'), h('span', {}, 'now')));
}
