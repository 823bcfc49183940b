// Asks the MBeans, through Jolokia. Whatever is not a clear success is thrown as a Failure.

/** @import {Cluster} from './types.js' */

/** A node that is slower than this with what it knows by heart counts as lost. */
const HEARTBEAT_LIMIT_MS = 6000;
/** Longer than the server waits for the database or for another node. */
const LIMIT_MS = 30000;

export class Failure extends Error {
  /**
   * @param {'session' | 'silence' | 'stopped' | 'refusal'} kind
   * @param {string} message
   */
  constructor(kind, message) {
    super(/[.!?]$/.test(message) ? message : `${message}.`);
    this.kind = kind;
  }
}

/** @param {unknown} thrown */
export function failureOf(thrown) {
  return thrown instanceof Failure ? thrown : new Failure('refusal', String(thrown));
}

/**
 * Why a change was not confirmed. Without an answer it may have been made all the same.
 * @param {unknown} thrown
 */
export function excuse(thrown) {
  const { kind, message } = failureOf(thrown);
  if (kind === 'refusal') {
    return message;
  }
  return `${message} ${kind === 'silence' ? 'It is not known whether this was done.' : 'Nothing was done.'}`;
}

/**
 * Jolokia puts the exception's class before its message.
 * @param {unknown} error
 */
export function reasonOf(error) {
  return String(error).replace(/^([\w$]+(\.[\w$]+)+ ?: )+/, '');
}

/** @returns {Promise<Cluster>} */
export async function heartbeat() {
  const [session, nodes] = await Promise.all([
    json('/session', { signal: AbortSignal.timeout(HEARTBEAT_LIMIT_MS) }),
    ask({ type: 'read', mbean: 'eatf:type=Cluster', attribute: 'Nodes' }, HEARTBEAT_LIMIT_MS),
  ]);
  return { user: session.user, operator: session.operator, nodes: nodes.value, at: nodes.timestamp * 1000 };
}

/**
 * @param {string} type
 * @param {string} attribute
 */
export async function read(type, attribute) {
  return (await ask({ type: 'read', mbean: `eatf:type=${type}`, attribute }, LIMIT_MS)).value;
}

/**
 * @param {string} type
 * @param {string} operation
 * @param {(string | number)[]} values
 */
export async function invoke(type, operation, ...values) {
  return (await ask({ type: 'exec', mbean: `eatf:type=${type}`, operation, arguments: values }, LIMIT_MS)).value;
}

/**
 * @param {object} request
 * @param {number} limit
 */
async function ask(request, limit) {
  const answer = await json('/hawtio/jolokia', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(request),
    signal: AbortSignal.timeout(limit),
  });
  if (answer.error_type === 'javax.management.InstanceNotFoundException') {
    throw new Failure('stopped', 'The server answers, but the EATF is not running on it');
  }
  if (answer.status !== 200) {
    throw new Failure('refusal', reasonOf(answer.error));
  }
  return answer;
}

/**
 * @param {string} path
 * @param {RequestInit} options
 */
async function json(path, options) {
  const silence = () => {
    throw new Failure('silence', 'The server does not answer');
  };
  const response = await fetch(path, { ...options, redirect: 'manual' }).catch(silence);
  if (response.status === 401 || response.type === 'opaqueredirect') {
    throw new Failure('session', 'Your session has ended');
  }
  if (!response.ok) {
    throw new Failure(response.status === 403 ? 'refusal' : 'silence', `The server answers with HTTP ${response.status}`);
  }
  return response.json().catch(silence);
}
