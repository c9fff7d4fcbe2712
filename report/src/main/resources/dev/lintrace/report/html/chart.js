const AXIS_HEIGHT = 24;
const MARGIN = 14;

/** Room for a label in the fixed-width font. */
function widthOf(text) {
  return Math.min(text.length, 60) * 7.9 + 24;
}

/**
 * Gives each moment an x. Only their order is kept, so that every span {from, to, width} can be as
 * wide as its label, and two spans overlap on the page exactly when they did in the run.
 */
function columns(spans, gap) {
  const moments = [...new Set(spans.flatMap(span => [span.from, span.to]))].sort((a, b) => a - b);
  const xs = new Map();
  let x = -gap;
  for (const moment of moments) {
    const ending = spans.filter(span => span.to === moment && span.from < moment);
    x = Math.max(x + gap, ...ending.map(span => xs.get(span.from) + span.width));
    xs.set(moment, x);
  }
  return { xs, width: x };
}

/** Lanes that scroll sideways and zoom. It calls paint whenever they must be drawn again. */
class Chart {
  constructor(label, paint) {
    this.paint = paint;
    this.scale = null;
    this.names = el('div.names');
    this.canvas = el('div.canvas');
    this.scroll = attributes(el('div.scroll', this.canvas),
        { tabindex: 0, role: 'group', 'aria-label': label });
    this.node = el('div.chart', this.names, this.scroll);
    this.zoomButtons = [
      button('zoom-out', 'Zoom out', () => this.zoom(this.scale / 1.5)),
      button('zoom-in', 'Zoom in', () => this.zoom(this.scale * 1.5)),
      button('fit', 'Fit', () => this.zoom(this.fitting())),
    ];
  }

  fitting() {
    return (this.scroll.clientWidth - 2 * MARGIN - 1) / this.layout.width;
  }

  zoom(scale) {
    const half = this.scroll.clientWidth / 2;
    const centre = (this.scroll.scrollLeft + half) / this.scale;
    this.scale = Math.min(Math.max(scale, Math.min(this.fitting(), 0.25)), 12);
    this.paint();
    this.scroll.scrollLeft = centre * this.scale - half;
  }

  /** Clears the canvas, and gives each bar {thread, from, to} a top in its thread's lane. */
  lay(threads, bars, layout, rowHeight) {
    this.layout = layout;
    this.lines = svg('svg', { 'aria-hidden': true });
    this.names.replaceChildren(place(el('div.hint', 'thread'), { height: AXIS_HEIGHT }));
    this.canvas.replaceChildren(el('div.axis.hint', 'time \u2192 (order only, not to scale)'));
    let top = AXIS_HEIGHT;
    threads.forEach((name, thread) => {
      const ends = [];
      for (const bar of bars.filter(b => b.thread === thread).sort((a, b) => a.from - b.from)) {
        const free = ends.findIndex(end => end < bar.from);
        const level = free < 0 ? ends.length : free;
        ends[level] = bar.to;
        bar.top = top + level * rowHeight;
      }
      const height = ends.length * rowHeight;
      if (height > 0) {
        this.names.append(place(attributes(el('div', name), { title: name }), { height }));
        this.canvas.append(place(el('div.lane'), { top, height }));
        top += height;
      }
    });
    this.scale ??= this.fitting() < 0.85 ? 1 : Math.min(this.fitting(), 2.5);
    place(this.canvas, { width: layout.width * this.scale + 2 * MARGIN, height: top });
  }

  x(moment) {
    return MARGIN + this.layout.xs.get(moment) * this.scale;
  }

  add(node, { from, to }, top, height) {
    const left = this.x(from);
    this.canvas.append(place(node, { left, top, height, width: this.x(to) - left }));
    return node;
  }

  reveal(node) {
    const { scrollLeft, clientWidth } = this.scroll;
    const width = clientWidth / 4;
    if (node.offsetLeft < scrollLeft || node.offsetLeft + width > scrollLeft + clientWidth) {
      this.scroll.scrollLeft = node.offsetLeft - (clientWidth - width) / 2;
    }
  }
}
