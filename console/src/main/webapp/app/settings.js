import { h } from './dom.js';
import { Feed } from './feed.js';
import { lacking, remarks, table } from './parts.js';
import { excuse, invoke, read } from './server.js';
import { nodesNamed } from './words.js';

/** @import {Setting, Spread, View} from './types.js' */
/** @typedef {{refused: boolean, text: string, value?: string}} Outcome */

/** @returns {View} */
export function settings() {
  /** @type {Feed<Setting[]>} */
  const all = new Feed(() => read('Cluster', 'Settings'));
  /** @type {Map<string, Outcome>} */
  const outcomes = new Map();
  return {
    title: 'Settings',
    feeds: [all],
    async act(source) {
      const form = source.closest('form');
      const input = form?.querySelector('input');
      if (form && input) {
        const outcome = await change(input.name, source.dataset.action === 'Reset' ? undefined : input.value);
        await all.refresh();
        outcomes.set(input.name, outcome);
        if (!outcome.refused) {
          // The field follows the server's value again.
          form.reset();
        }
        input.focus();
      }
      return undefined;
    },
    render(cluster) {
      const heading = h('h1', {}, 'Settings');
      if (!all.value) {
        return [heading, lacking(all, 'The settings cannot be shown.')];
      }
      const live = all.value.filter((setting) => setting.live);
      const self = cluster.nodes.find((node) => node.self)?.name;
      return [
        heading,
        h('p', { class: 'faint' }, `The values are those of node ${self}. `, cluster.operator
          ? 'A change is made on every node at once, and outranks its settings file until it is reset. An empty field means the default.'
          : 'Only an operator can change them.'),
        h('h2', {}, 'Changed without a restart'),
        cluster.operator
          ? h('div', { id: 'live-settings', class: 'panel' }, live.map((setting) => formOf(setting, outcomes.get(setting.key))))
          : tableOf('live-settings', live),
        h('h2', {}, 'Changed in the settings file, with a restart'),
        tableOf('fixed-settings', all.value.filter((setting) => !setting.live)),
      ];
    },
  };
}

/**
 * @param {string} key
 * @param {string | undefined} value none for a reset
 * @returns {Promise<Outcome>}
 */
async function change(key, value) {
  try {
    /** @type {Spread} */
    const spread = await (value === undefined ? invoke('Cluster', 'reset', key) : invoke('Cluster', 'change', key, value));
    const later = spread.pending.length > 0 ? ` It has yet to reach ${nodesNamed(spread.pending)}.` : '';
    const text = `${value === undefined ? 'Reset' : 'Saved'} on ${nodesNamed(spread.changed)}.${later}`;
    return { refused: false, text, value: spread.value };
  } catch (thrown) {
    // The server words it for a file, as if the value were in force.
    return { refused: true, text: excuse(thrown).replace(/^\S+ is (".*") \(live change\): /, '$1 is refused: ') };
  }
}

/** @param {Setting} setting */
function differences(setting) {
  return remarks(Object.entries(setting.differences).map(([node, value]) => `On node ${node} it is ${value || 'not set'}.`));
}

/**
 * @param {Setting} setting
 * @param {Outcome | undefined} outcome
 */
function formOf(setting, outcome) {
  const { key, value, source, expected } = setting;
  const refused = outcome?.refused ?? false;
  // "Saved" must not stand beside a value that someone else has set since.
  const said = refused || outcome?.value === value ? outcome?.text : '';
  return h('form', { class: 'setting', 'data-key': key },
    h('label', { for: key }, key),
    h('div', {},
      h('div', { class: 'field' },
        h('input', {
          id: key,
          name: key,
          value,
          autocomplete: 'off',
          autocapitalize: 'off',
          spellcheck: 'false',
          'aria-invalid': String(refused),
          'aria-describedby': `${key}-outcome ${key}-hint`,
        }),
        h('button', { 'aria-label': `Save ${key}` }, 'Save'),
        source === 'live change' && h('button', { type: 'button', 'data-action': 'Reset', 'aria-label': `Reset ${key}` }, 'Reset')),
      h('p', { id: `${key}-outcome`, class: refused ? 'refused' : 'saved', role: 'alert' }, said),
      h('p', { id: `${key}-hint`, class: 'faint small' }, 'Now ', h('b', {}, value || 'not set'), ` (${source}). It takes ${expected}.`),
      differences(setting)));
}

/**
 * @param {string} id
 * @param {Setting[]} rows
 */
function tableOf(id, rows) {
  return table(id, rows, (setting) => setting.key, [
    ['Setting', 'code slots4', (setting) => setting.key],
    ['Value', 'words slots2', (setting) => [setting.value || h('span', { class: 'unknown' }, 'not set'), differences(setting)]],
    ['From', 'words slots2', (setting) => setting.source],
  ]);
}
