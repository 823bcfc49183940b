// Builds elements, and brings those on the screen up to date without disturbing the person who uses them.

/** @typedef {Node | string | false | null | undefined | Contents} Content */
/** @typedef {{[index: number]: Content, length: number}} Contents */

const SVG = ['svg', 'g', 'rect', 'path', 'title'];

/**
 * A string always becomes text, with its control codes and direction overrides spelt out as the reports do.
 * @param {string} tag
 * @param {Record<string, string | number | boolean | undefined>} attributes
 * @param {Content[]} content
 */
export function h(tag, attributes, ...content) {
  const element = SVG.includes(tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  element.append(...nodesOf(content));
  return element;
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${id}`);
  }
  return element;
}

/**
 * Keeps each element that is still wanted, and with it the focus, a selection, typed text and an opened message. One with
 * an id or a `data-key` only ever stands for the same thing, so a link does not turn into another call's.
 * @param {Element} parent
 * @param {Content} content
 */
export function show(parent, content) {
  const wanted = nodesOf(content);
  const spare = [...parent.childNodes];
  const nodes = wanted.map((node) => {
    const index = spare.findIndex((old) => old.nodeName === node.nodeName && keyOf(old) === keyOf(node));
    return index < 0 ? node : update(spare.splice(index, 1)[0], node);
  });
  spare.forEach((node) => node.remove());
  nodes.forEach((node, index) => {
    if (parent.childNodes[index] !== node) {
      parent.insertBefore(node, parent.childNodes[index] ?? null);
    }
  });
}

/**
 * @param {Node} old
 * @param {Node} wanted
 */
function update(old, wanted) {
  if (old instanceof Element && wanted instanceof Element) {
    for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
      const value = wanted.getAttribute(name);
      if (name === 'open' || value === old.getAttribute(name)) {
        continue;
      } else if (value === null) {
        old.removeAttribute(name);
      } else if (name === 'style' && old instanceof HTMLElement) {
        // The content security policy allows this, and not the attribute.
        old.style.cssText = value;
      } else {
        old.setAttribute(name, value);
      }
    }
    show(old, [...wanted.childNodes]);
  } else if (old.nodeValue !== wanted.nodeValue) {
    old.nodeValue = wanted.nodeValue;
  }
  return old;
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? (node.getAttribute('data-key') ?? node.id) : '';
}

/**
 * @param {Content} content
 * @returns {Node[]}
 */
function nodesOf(content) {
  if (!content) {
    return [];
  }
  if (typeof content === 'string') {
    return [new Text(content.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, spelt))];
  }
  return content instanceof Node ? [content] : Array.from(content).flatMap(nodesOf);
}

/** @param {string} character */
function spelt(character) {
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\u{${code}}`;
}
