// The overview's nodes and their alarms.

import { confirm } from './confirm.js';
import { h } from './dom.js';
import { badge, facts } from './parts.js';
import { invoke } from './server.js';
import { conditionOf } from './status.js';
import { count, dateAndTime, duration, nodesNamed, number, since } from './words.js';

/** @import {Cluster, ClusterNode, Health} from './types.js' */

const SEVERITIES = ['critical', 'major', 'minor'];

/**
 * The gravest first. One that several nodes have raised is shown once.
 * @param {Cluster} cluster
 */
export function alarmCards({ nodes }) {
  const raised = nodes
    .flatMap((node) => (node.health?.alarms ?? []).map((alarm) => ({ ...alarm, node: node.name })))
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || a.number - b.number);
  return raised
    .filter((alarm, index) => alarm.number !== raised[index - 1]?.number)
    .map((alarm) => {
      const tone = alarm.severity === 'critical' ? 'bad' : 'warn';
      const places = raised
        .filter((other) => other.number === alarm.number)
        .map(({ node, since: from, detail }) =>
          h('div', {}, `Node ${node}, since ${dateAndTime(from)}`, detail && h('span', { class: 'faint' }, `: ${detail}`)));
      return h('article', { class: `panel alarm ${tone}`, 'data-key': alarm.number },
        h('h3', {}, alarm.title, ' ', badge(tone, alarm.severity), ' ', h('small', {}, `alarm ${alarm.number}`)),
        facts([['What to do', h('b', {}, alarm.action)], ['Effect', alarm.effect], ['Raised by', places]]));
    });
}

/**
 * @param {ClusterNode} node
 * @param {Cluster} cluster
 */
export function nodeCard(node, cluster) {
  const { name, state, health } = node;
  const { tone, phrase } = conditionOf(node);
  const verb = state === 'draining' ? 'Resume' : 'Drain';
  return h('article', { class: `panel node ${tone}`, 'data-key': name },
    h('div', { class: 'heading' },
      h('h3', {}, name),
      badge(tone, state),
      cluster.operator && health
        && h('button', { 'data-action': verb, 'data-node': name, 'aria-label': `${verb} node ${name}` }, `${verb}…`)),
    tone !== 'well' && h('p', {}, `It ${phrase}.`, health?.stoppable && ' It can be stopped without loss.'),
    health ? figuresOf(health, cluster) : tracesOf(node));
}

/**
 * The alarm for a missing member names it by its address.
 * @param {ClusterNode} node
 */
function tracesOf({ lastHeardAt, address }) {
  return facts([['Last heard', lastHeardAt ? dateAndTime(lastHeardAt) : 'not since this console’s node started'], ['Address', address ?? 'unknown']]);
}

/**
 * @param {Health} health
 * @param {Cluster} cluster
 */
function figuresOf({ liveCalls, counters, backlogRecords, backlogAgeSeconds, startedAt, version }, { nodes, at }) {
  const upgrading = nodes.some(({ health }) => health && health.version !== version);
  const { anchored = 0, transferred = 0, failed = 0 } = counters;
  const waiting = `${count(backlogRecords, 'record')} not yet stored, the oldest for ${duration(backlogAgeSeconds)}`;
  return facts([
    ['Live calls', number(liveCalls)],
    ['Audit trail', backlogAgeSeconds > 1 ? waiting : 'up to date'],
    ['Up for', [since(startedAt, at), upgrading && `, at version ${version}`]],
    ['In that time', `${count(anchored, 'call')}, ${count(transferred, 'transfer')} completed, ${number(failed)}\u00a0failed`],
  ]);
}

/**
 * @param {HTMLElement} button
 * @param {Cluster} cluster
 */
export async function drainOrResume(button, { nodes }) {
  const name = button.dataset.node ?? '';
  if (button.dataset.action === 'Resume') {
    const question = { title: `Resume node ${name}?`, text: 'It will take new calls again.', verb: 'Resume', harmful: false };
    return (await confirm(question, () => invoke('Cluster', 'resume', name))) ? `Node ${name} was resumed.` : undefined;
  }
  const others = nodes.filter((node) => node.name !== name && node.health?.ready).map((node) => node.name);
  const rest = others.length > 0
    ? `New calls are left to ${nodesNamed(others)}.`
    : 'No other node is known to take calls, so this EATF will refuse every new emergency call.';
  const text = `It will refuse new calls until it is resumed or restarted. Its calls and their transfers go on. ${rest}`;
  const question = { title: `Drain node ${name}?`, text, verb: 'Drain', harmful: true };
  return (await confirm(question, () => invoke('Cluster', 'drain', name))) ? `Node ${name} was told to drain.` : undefined;
}
