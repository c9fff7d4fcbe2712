/** A cycle of conflicts, as arrows between the accesses of the calls on it. */
class CycleView {
  constructor(finding) {
    this.finding = finding;
    this.chart = new Chart('The cycle of conflicts', () => this.paint());
  }

  show(parent) {
    const { steps } = this.finding;
    parent.append(
        el('p.why', el('b', CROSS + ' ', el('code', steps[0].call), ' did not run as one step. '),
            'It comes both before and after another thread\'s work, so no order of whole calls'
            + ' explains these accesses.'),
        el('h4', 'What the threads did'),
        el('p.hint', 'Each large box is a call, and the small ones are its accesses to shared'
            + ' memory. An arrow joins two accesses whose order matters, and so puts one call before'
            + ` the other. The arrows leave the call marked ${CROSS} and lead back to it.`),
        el('div.tools', el('label'), this.chart.zoomButtons),
        this.chart.node,
        el('h4', 'The cycle'),
        el('ol.edges', this.edges().map(edge => this.words(edge))),
        el('p.hint', 'Correct lock-free code often has such cycles; --property linearizability'
            + ' tells whether a result was wrong.'));
    this.paint();
  }

  /** From each step to the next, except where steps between them were left out. */
  edges() {
    const { steps } = this.finding;
    return steps.map((step, i) => [i, (i + 1) % steps.length])
        .filter(([from, to]) => to === 0 || steps[to].number === steps[from].number + 1);
  }

  words([from, to]) {
    const { steps, threads } = this.finding;
    const [first, second] = [steps[from], steps[to]];
    const name = step => `${step.call} (thread ${threads[step.thread]})`;
    const line = (step, access, lead) =>
      access && el('code', `${lead}thread ${threads[step.thread]} ${access.text}`);
    return el('li', el('span.point.stuck', first.number), ' ', name(first), el('b', ' comes before '),
        name(second), first.out || second.in ? ':' : ', in the order of their thread.',
        line(first, first.out, ''), line(second, second.in, first.out ? 'then ' : ''));
  }

  paint() {
    const { chart, finding } = this;
    const span = access => access && { ...access, from: access.at, to: access.at + 0.5,
      width: Math.max(widthOf(access.label), widthOf(access.site)) };
    const bars = finding.steps.map((step, i) => {
      const label = i === 0 ? `${CROSS} ${step.call} (interrupted)` : step.call;
      const [into, out] = [span(step.in), span(step.out)];
      const accesses = [into, out?.at !== into?.at && out].filter(Boolean);
      const moments = [step.began, ...accesses.map(access => access.at)];
      return { thread: step.thread, label, into, out, accesses, width: widthOf(label),
        from: Math.min(...moments) - 0.2, to: Math.max(...moments) + 0.7 };
    });
    chart.lay(finding.threads, bars, columns(bars.flatMap(bar => [bar, ...bar.accesses]), 14), 116);
    // Arrows reach the top lane from below and the others from above; titles keep out of their way.
    const topmost = Math.min(...bars.map(bar => bar.top));
    bars.forEach((bar, i) => {
      const box = chart.add(el('div.transaction', bar.label), bar, bar.top + 22, 72);
      box.title = finding.steps[i].text;
      box.classList.toggle('marked', i === 0);
      box.classList.toggle('low', bar.top > topmost);
      bar.inner = bar.top + (bar.top > topmost ? 30 : 46);
      for (const access of bar.accesses) {
        const node = el('div.access', el('span', access.label), el('span', access.site));
        chart.add(attributes(node, { title: access.text }), access, bar.inner, 40);
      }
    });
    chart.canvas.append(chart.lines);
    this.edges().forEach(([from, to]) => this.arrow(bars[from], bars[to], finding.steps[from].number));
  }

  arrow(source, target, number) {
    const { chart } = this;
    const within = (span, share) => chart.x(span.from) * (1 - share) + chart.x(span.to) * share;
    const leaves = source.top < target.top ? 1 : -1;
    const enters = source.top > target.top ? 1 : -1;
    const [x1, y1] = [within(source.out ?? source, 0.75), source.inner + 20 + 20 * leaves];
    const [x2, y2] = [within(target.into ?? target, 0.25), target.inner + 20 + 20 * enters];
    const [bend1, bend2] = [y1 + 44 * leaves, y2 + 44 * enters];
    chart.lines.append(
        svg('path', { class: 'conflict',
          d: `M${x1} ${y1}C${x1} ${bend1} ${x2} ${bend2} ${x2} ${y2 + 8 * enters}` }),
        svg('path', { class: 'head', d: `M${x2} ${y2}l-6 ${11 * enters}h12z` }));
    const middle = { left: (x1 + x2) / 2, top: (y1 + y2 + 3 * (bend1 + bend2)) / 8 + 3 };
    chart.canvas.append(place(el('span.point.stuck', number), middle));
  }
}
