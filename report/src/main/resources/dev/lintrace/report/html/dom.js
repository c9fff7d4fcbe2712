'use strict';

const CROSS = '\u2715';

/** An element such as 'p.hint'. Strings among the children become text, never markup. */
function el(kind, ...children) {
  const [tag, ...classes] = kind.split('.');
  const node = document.createElement(tag);
  node.classList.add(...classes);
  node.append(...children.flat(2).filter(child => child || child === 0));
  return node;
}

function attributes(node, values) {
  Object.entries(values).forEach(([name, value]) => node.setAttribute(name, value));
  return node;
}

function svg(tag, values = {}) {
  return attributes(document.createElementNS('http://www.w3.org/2000/svg', tag), values);
}

function button(kind, label, action) {
  const node = el('button.' + kind, label);
  node.addEventListener('click', action);
  return node;
}

function place(node, box) {
  Object.entries(box).forEach(([side, pixels]) => (node.style[side] = pixels + 'px'));
  return node;
}

function table(headings, rows) {
  return el('table', el('thead', el('tr', headings.map(text => el('th', text)))), el('tbody', rows));
}

function row(...cells) {
  return el('tr', cells.map(cell => el('td', cell)));
}

function hints(sentences) {
  return sentences.map(sentence => el('p.hint', sentence));
}
