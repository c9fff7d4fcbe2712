/** Calls as boxes, with arrows between the accesses within them. */
class GraphView {
  constructor(diagram) {
    this.diagram = diagram;
    this.chart = new Chart('Graph of the calls', () => this.paint());
  }

  show(parent) {
    const { edges, legend, context } = this.diagram;
    parent.append(el('div',
        el('p.hint', 'Each large box is a call, and the small ones are its accesses. The list below'
            + ' says what each numbered arrow means.'),
        context && el('p', context),
        el('div.tools', el('label'), this.chart.zoomButtons),
        this.chart.node,
        el('ol.edges', edges.map((edge, i) => this.words(edge, i))),
        el('p.hint', legend)));
    this.paint();
  }

  words(edge, i) {
    const { steps, threads } = this.diagram;
    const [first, second] = [steps[edge.from], steps[edge.to]];
    const name = step => `${step.text} (thread ${threads[step.thread]})`;
    const line = (step, access, lead) =>
      access && el('code', `${lead}thread ${threads[step.thread]} ${access.text}`);
    return el('li', el('span.point.stuck', i + 1), ' ', name(first), el('b', ` ${edge.relation} `),
        name(second), edge.out || edge.in ? ':' : edge.reason && `, ${edge.reason}.`,
        line(first, edge.out, ''), line(second, edge.in, edge.out ? 'then ' : ''));
  }

  paint() {
    const { chart, diagram } = this;
    const span = access => access && { ...access, from: access.at, to: access.at + 0.5,
      width: Math.max(widthOf(access.label), widthOf(access.site)) };
    const edges = diagram.edges.map(edge => ({ ...edge, out: span(edge.out), in: span(edge.in) }));
    const bars = diagram.steps.map((step, i) => {
      const label = step.mark ? `${CROSS} ${step.text} (${step.mark})` : step.text;
      const accesses = edges.flatMap(edge => [edge.to === i && edge.in, edge.from === i && edge.out])
          .filter(Boolean)
          .filter((access, k, all) => all.findIndex(other => other.at === access.at) === k);
      const moments = [step.from, ...accesses.map(access => access.at)];
      return { thread: step.thread, label, accesses, width: widthOf(label),
        from: Math.min(...moments) - 0.2, to: Math.max(...moments) + 0.7 };
    });
    chart.lay(diagram.threads, bars, columns(bars.flatMap(bar => [bar, ...bar.accesses]), 14), 116);
    // Arrows reach the top lane from below and the others from above; titles keep out of their way.
    const topmost = Math.min(...bars.map(bar => bar.top));
    bars.forEach((bar, i) => {
      const box = chart.add(el('div.node', bar.label), bar, bar.top + 22, 72);
      const { text, site, mark, details } = diagram.steps[i];
      box.title = [`${text} on ${diagram.threads[bar.thread]}`, site && `begun at ${site}`, ...details]
          .filter(Boolean).join('; ');
      box.classList.toggle('marked', Boolean(mark));
      box.classList.toggle('low', bar.top > topmost);
      bar.inner = bar.top + (bar.top > topmost ? 30 : 46);
      for (const access of bar.accesses) {
        const node = el('div.access', el('span', access.label), el('span', access.site));
        chart.add(attributes(node, { title: access.text }), access, bar.inner, 40);
      }
    });
    chart.canvas.append(chart.lines);
    edges.forEach((edge, i) => this.arrow(edge, bars[edge.from], bars[edge.to], i + 1));
  }

  arrow(edge, source, target, number) {
    const { chart } = this;
    const within = (span, share) => chart.x(span.from) * (1 - share) + chart.x(span.to) * share;
    const leaves = source.top < target.top ? 1 : -1;
    const enters = source.top > target.top ? 1 : -1;
    const [x1, y1] = [within(edge.out ?? source, 0.75), source.inner + 20 + 20 * leaves];
    const [x2, y2] = [within(edge.in ?? target, 0.25), target.inner + 20 + 20 * enters];
    const [bend1, bend2] = [y1 + 44 * leaves, y2 + 44 * enters];
    chart.lines.append(
        svg('path', { class: 'conflict',
          d: `M${x1} ${y1}C${x1} ${bend1} ${x2} ${bend2} ${x2} ${y2 + 8 * enters}` }),
        svg('path', { class: 'head', d: `M${x2} ${y2}l-6 ${11 * enters}h12z` }));
    const middle = { left: (x1 + x2) / 2, top: (y1 + y2 + 3 * (bend1 + bend2)) / 8 + 3 };
    chart.canvas.append(place(el('span.point.stuck', number), middle));
  }
}
