// Times and figures in words. A time is in the browser's zone, and says so.

const FORMAT = new Intl.DateTimeFormat('en-GB', {
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
  timeZoneName: 'short',
});
const LIST = new Intl.ListFormat('en-GB');

export const ZONE = FORMAT.resolvedOptions().timeZone ?? '';

/** @param {string | number} moment */
function partsOf(moment) {
  return Object.fromEntries(FORMAT.formatToParts(new Date(moment)).map((part) => [part.type, part.value]));
}

/** @param {string | number} moment */
export function time(moment) {
  const { hour, minute, second, timeZoneName } = partsOf(moment);
  return `${hour}:${minute}:${second}\u00a0${timeZoneName}`;
}

/** @param {string | number} moment */
export function dateAndTime(moment) {
  const { year, month, day } = partsOf(moment);
  return `${year}-${month}-${day} ${time(moment)}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  const [minutes, hours, days] = [60, 3600, 86400].map((unit) => Math.floor(whole / unit));
  if (minutes === 0) {
    return `${whole} s`;
  }
  if (hours === 0) {
    return `${minutes} min ${whole % 60} s`;
  }
  return days === 0 ? `${hours} h ${minutes % 60} min` : `${days} d ${hours % 24} h`;
}

/**
 * @param {string} moment
 * @param {number} now
 */
export function since(moment, now) {
  return duration((now - Date.parse(moment)) / 1000);
}

/** @param {number} value */
export function number(value) {
  return value.toLocaleString('en-GB');
}

/**
 * @param {number} value
 * @param {string} noun
 */
export function count(value, noun) {
  return `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/** @param {string[]} items */
export function list(items) {
  return LIST.format(items);
}

/** @param {string[]} names */
export function nodesNamed(names) {
  return `${names.length === 1 ? 'node' : 'nodes'} ${list(names)}`;
}
