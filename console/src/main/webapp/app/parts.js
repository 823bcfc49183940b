// What several screens are made of. The tables take their layout from the reports' style sheet.

import { h } from './dom.js';
import { dateAndTime, duration, number, since } from './words.js';

/** @import {Content} from './dom.js' */
/** @import {Feed} from './feed.js' */
/** @import {Cluster, LiveCall, PastCall} from './types.js' */
/** @typedef {'well' | 'warn' | 'bad' | 'plain'} Tone */

/** A healthy audit writer is never this far behind. */
const LAG_SECONDS = 5;

/**
 * @param {Tone} tone
 * @param {string} text
 */
export function badge(tone, text) {
  return h('span', { class: `badge ${tone}` }, text);
}

/** @param {string[]} sentences */
export function remarks(sentences) {
  return sentences.map((sentence) => h('p', { class: 'remark' }, sentence));
}

/** @param {string} text */
export function none(text) {
  return h('p', { class: 'panel none' }, text);
}

/**
 * What stands in the place of a feed's answer while there is none.
 * @param {Feed<unknown>} feed
 * @param {string} consequence
 */
export function lacking(feed, consequence) {
  return feed.failure ? remarks([`${consequence} ${feed.failure.message}`]) : h('p', { class: 'faint' }, 'Asking…');
}

/**
 * Says of which nodes the database lacks the latest records.
 * @param {Pick<Cluster, 'nodes'>} cluster
 */
export function backlogs(cluster) {
  return cluster.nodes.flatMap(({ name, health }) =>
    health && health.backlogAgeSeconds >= LAG_SECONDS
      ? [`The database lacks the last ${duration(health.backlogAgeSeconds)} of node ${name}.`]
      : [],
  );
}

/** @param {[string, Content][]} pairs */
export function facts(pairs) {
  return h('dl', { class: 'facts' }, pairs.map(([label, value]) => [h('dt', {}, label), h('dd', {}, value)]));
}

/**
 * @template T
 * @param {string} id
 * @param {T[]} rows
 * @param {(row: T) => string} keyOf
 * @param {[heading: string, style: string, cell: (row: T) => Content][]} columns
 */
export function table(id, rows, keyOf, columns) {
  const headings = columns.map(([heading, style]) => h('th', { scope: 'col', class: style }, heading));
  const body = rows.map((row) =>
    h('tr', { 'data-key': keyOf(row) }, columns.map(([heading, style, cell]) =>
      h('td', { class: style, 'data-heading': heading }, cell(row) || h('span', { class: 'unknown' }, '–')))));
  return h('div', { class: 'panel fitted', 'data-key': id },
    h('table', { id }, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, body)));
}

/**
 * @param {(LiveCall | PastCall)[]} calls
 * @param {Cluster} cluster
 */
export function callTable(calls, cluster) {
  return table('calls', calls, (call) => call.callId, [
    ['Caller', 'words slots2', (call) => h('a', { href: `#/call/${call.callId}` }, call.caller ?? 'unknown caller')],
    ['State', 'code slots2', stateOf],
    ['IMEI', 'code slots2', (call) => call.imei],
    ['Started', 'code slots2', (call) => dateAndTime(call.startedAt)],
    ['Up for', 'number slots1', (call) => 'state' in call && since(call.startedAt, cluster.at)],
    ['Transfers', 'number slots1', (call) => number(call.transfers)],
    ['Node', 'code slots1', (call) => call.node],
    ['Id', 'code slots1', (call) => h('code', {}, call.callId.slice(0, 8))],
  ]);
}

/** @param {LiveCall | PastCall} call */
export function stateOf(call) {
  if ('state' in call) {
    return badge(['bearer lost', 'awaiting return'].includes(call.state) ? 'warn' : 'well', `live, ${call.state}`);
  }
  return badge('plain', call.outcome ?? 'no end yet');
}
