// The answer to "is the service well?", which stands above every screen.

import { h } from './dom.js';
import { count, dateAndTime, list, nodesNamed, time } from './words.js';

/** @import {Content} from './dom.js' */
/** @import {Tone} from './parts.js' */
/** @import {Failure} from './server.js' */
/** @import {Cluster, ClusterNode} from './types.js' */
/** @typedef {{tone: Tone, title: string, text: string, aside: Content}} Status */

/** @type {Record<Tone, string>} */
const SIGNS = { well: 'M7 12.5l3.5 3.5L17 9', warn: 'M12 6.5v7m0 4v.01', bad: 'M8 8l8 8m0-8l-8 8', plain: 'M7.5 12h9' };

/** @type {Record<string, [Tone, string]>} */
const STATES = {
  serving: ['well', 'takes calls'],
  draining: ['warn', 'is draining, and refuses new calls'],
  stalled: ['bad', 'is stalled, and handles no call'],
  stopped: ['bad', 'has stopped its service'],
  silent: ['bad', 'is in the cluster, but has stopped reporting'],
  missing: ['bad', 'is not in the cluster: it is stopped, or cut off'],
  unreported: ['warn', 'is in the cluster, but has not reported: it is starting, or of an older release'],
};

/**
 * @param {ClusterNode} node
 * @returns {{tone: Tone, phrase: string}}
 */
export function conditionOf(node) {
  const [tone, phrase] = STATES[node.state] ?? ['warn', `is ${node.state}`];
  return tone === 'well' && !node.health?.ready ? { tone: 'warn', phrase: 'is not ready for calls' } : { tone, phrase };
}

/**
 * @param {Cluster} cluster
 * @returns {Status}
 */
export function statusOf({ nodes, at }) {
  const ready = nodes.filter((node) => node.health?.ready).map((node) => node.name);
  const unwell = nodes.filter((node) => conditionOf(node).tone !== 'well');
  const alarms = nodes.flatMap((node) => node.health?.alarms ?? []);
  const raised = new Set(alarms.map((alarm) => alarm.number)).size;
  const text = [
    ...unwell.map((node) => `Node ${node.name} ${conditionOf(node).phrase}.`),
    ...(ready.length > 0 ? [`Calls are taken by ${nodesNamed(ready)}.`] : []),
    raised > 0 ? `${count(raised, 'alarm')} ${raised === 1 ? 'is' : 'are'} raised.` : '',
    raised === 0 && unwell.length === 0 ? 'No alarm is raised.' : '',
  ].join(' ');
  const aside = `As of ${time(at)}, seen from node ${nodes.find((node) => node.self)?.name}`;
  if (ready.length === 0) {
    const known = nodes.every((node) => node.health);
    return { tone: 'bad', title: known ? 'No node takes new calls' : 'No node is known to take new calls', text, aside };
  }
  if (alarms.some((alarm) => alarm.severity === 'critical')) {
    return { tone: 'bad', title: 'The service needs attention now', text, aside };
  }
  return raised + unwell.length > 0
    ? { tone: 'warn', title: 'The service needs attention', text, aside }
    : { tone: 'well', title: 'The service is well', text, aside };
}

/**
 * @param {Failure | undefined} failure none while the first answer is awaited
 * @param {Cluster | undefined} last
 * @returns {Status}
 */
export function statusWithout(failure, last) {
  if (!failure) {
    return { tone: 'plain', title: 'Asking the server…', text: '', aside: '' };
  }
  const lastAnswer = last ? `The last answer came at ${dateAndTime(last.at)}.` : '';
  if (failure.kind === 'session') {
    const text = `Nothing is shown until you log in again. ${lastAnswer}`;
    return { tone: 'bad', title: 'Your session has ended', text, aside: h('a', { class: 'button', href: '/login/' }, 'Log in') };
  }
  const others = last?.nodes.filter((node) => !node.self).map((node) => node.name) ?? [];
  const advice = others.length > 0 ? `Calls may go on without it: try the console of ${list(others.map((name) => `node ${name}`))}.` : '';
  const text = `${failure.message} ${lastAnswer} The state of the service is unknown. ${advice}`;
  const name = last?.nodes.find((node) => node.self)?.name;
  return { tone: 'bad', title: `The console has lost ${name ? `its server, node ${name}` : 'its server'}`, text, aside: 'Trying again…' };
}

/**
 * @param {Status} status
 * @param {boolean} large
 */
export function banner({ tone, title, text, aside }, large) {
  return h('section', { id: 'verdict', class: `${tone} ${large ? 'large' : ''}`, 'aria-label': 'State of the service' },
    h('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true' }, h('path', { d: SIGNS[tone] })),
    h('div', { role: 'alert' }, h('strong', {}, title), ' ', h('span', {}, text)),
    h('p', {}, aside));
}
