/** Calls as bars on a timeline, and the walkthrough of the longest order that works, if any. */
class TimelineView {
  constructor(diagram) {
    this.diagram = diagram;
    this.calls = diagram.steps;
    this.culprit = this.calls.findIndex(call => call.mark);
    this.walk = diagram.walk;
    this.steps = this.walk ? [...this.walk.order, { call: this.walk.stuck, stuck: true }] : [];
    this.step = this.steps.length;
    this.withAround = false;
    this.chart = new Chart('Timeline of the calls', () => this.paint());
    this.detail = el('p.hint.detail');
  }

  /** The parent must be in the document, since the chart measures itself. */
  show(parent) {
    const { legend, context } = this.diagram;
    const view = el('div',
        el('p.hint', 'Each bar is a call from start to return, with its result after "->". ', legend),
        context && el('p', context),
        el('div.tools', this.aroundSwitch(), this.chart.zoomButtons),
        this.chart.node, this.detail, this.walk && this.stepper());
    parent.append(view);
    this.paint();
    if (this.walk) {
      view.addEventListener('keydown', event => this.press(event));
      this.go(this.step);
    }
  }

  aroundSwitch() {
    const count = this.diagram.around.length;
    if (count === 0) {
      return el('label');
    }
    const box = attributes(el('input.around-switch'), { type: 'checkbox' });
    box.addEventListener('change', () => {
      this.withAround = box.checked;
      this.chart.scale = null;
      this.paint();
      this.chart.reveal(this.bars[Math.max(this.culprit, 0)]);
    });
    return el('label', box, count === 1 ? ' Show 1 other call from that time (dashed)'
        : ` Show ${count} other calls from that time (dashed)`);
  }

  stepper() {
    this.back = [button('first', 'Start', () => this.go(0)),
      button('previous', '\u2190 Back', () => this.go(this.step - 1))];
    this.forth = [button('next', 'Next \u2192', () => this.go(this.step + 1)),
      button('last', 'End', () => this.go(this.steps.length))];
    this.status = attributes(el('span.status.hint'), { 'aria-live': 'polite' });
    this.rows = [row('start', '', '', el('code', this.walk.initial)), ...this.steps.map((step, i) => {
      const call = this.calls[step.call];
      const line = row(this.point(i), el('code', call.text), this.diagram.threads[call.thread],
          step.stuck ? el('b', this.walk.longest ? 'cannot come next' : 'not placed') : el('code', step.state));
      line.classList.toggle('stuck', Boolean(step.stuck));
      return line;
    })];
    this.rows.forEach((line, i) => line.addEventListener('click', () => this.go(i)));
    this.list = el('div.steps', table(['step', 'call', 'thread', 'then it holds'], this.rows));
    const { culprit } = this;
    return [
      el('h4', this.walk.longest ? 'The longest order that works' : 'The longest order found'),
      el('p.hint', 'The numbered dots above replay the calls one at a time on a model of correct'
          + ' behaviour. No order gets through them all, wherever in its bar the marked call is'
          + ' tried. Step with the buttons or the arrow keys.'),
      el('div.tools', this.back, this.forth, this.status),
      this.list,
      this.walk.longest && culprit !== this.walk.stuck
          && this.walk.order.some(step => step.call === culprit)
          && el('p.hint', `This order finds a place for ${this.calls[culprit].text}, but that`
              + ` leaves none for ${this.calls[this.walk.stuck].text}.`),
    ];
  }

  point(i) {
    return this.steps[i].stuck ? el('span.point.stuck', CROSS)
        : el('span.point', this.walk.skipped + i + 1);
  }

  /** For each step, the earliest moment within its call that follows the step before. */
  instants() {
    let latest = -1;
    return this.steps.map((step, i) => {
      const call = this.calls[step.call];
      latest = Math.max(latest, call.from);
      return Math.min(latest, call.to - 1) + (i + 1) / (this.steps.length + 1);
    });
  }

  paint() {
    const { chart, diagram } = this;
    const shown = [...this.calls, ...(this.withAround ? diagram.around : [])];
    const bars = shown.map((call, i) => {
      const label = (call.mark ? CROSS + ' ' : '') + call.text;
      return { ...call, label, width: widthOf(label) };
    });
    const instants = this.instants();
    const points = instants.map(moment => ({ from: moment, to: moment }));
    chart.lay(diagram.threads, bars, columns([...bars, ...points], 20), 54);
    this.bars = bars.map((bar, i) => chart.add(this.bar(bar, i), bar, bar.top + 17, 30));
    chart.canvas.append(chart.lines);
    let previous = null;
    this.marks = this.steps.map((step, i) => {
      const at = { left: chart.x(instants[i]), top: bars[step.call].top + 17 };
      const marks = [place(this.point(i), at)];
      chart.canvas.append(marks[0]);
      if (previous) {
        const d = `M${previous.left} ${previous.top - 4}L${at.left} ${at.top - 4}`;
        marks.push(chart.lines.appendChild(svg('path', { d, class: step.stuck ? 'stuck' : '' })));
      }
      previous = at;
      return marks;
    });
    this.mark();
  }

  bar(call, i) {
    const words = [`${call.text} on thread ${this.diagram.threads[call.thread]}`,
      call.site && `called at ${call.site}`, ...call.details].filter(Boolean).join('; ');
    const tell = () => (this.detail.textContent = words);
    const node = attributes(button('call', el('span', call.label), tell), { title: words });
    node.addEventListener('focus', tell);
    node.classList.toggle('marked', Boolean(call.mark));
    node.classList.toggle('around', i >= this.calls.length);
    node.classList.toggle('pending', call.pending);
    if (i === this.culprit && !this.detail.textContent) {
      tell();
    }
    return node;
  }

  mark() {
    const taken = this.steps.slice(0, this.step);
    this.marks.forEach((nodes, i) =>
      nodes.forEach(node => node.classList.toggle('later', i >= this.step)));
    this.bars.forEach((bar, call) => {
      bar.classList.toggle('placed', taken.some(step => step.call === call && !step.stuck));
      bar.classList.toggle('current', taken.at(-1)?.call === call);
    });
  }

  go(wanted) {
    const last = this.steps.length;
    const step = (this.step = Math.min(Math.max(wanted, 0), last));
    this.mark();
    this.rows.forEach((line, i) => {
      line.classList.toggle('later', i > step);
      line.setAttribute('aria-current', i === step ? 'step' : 'false');
    });
    this.back.forEach(node => node.setAttribute('aria-disabled', step === 0));
    this.forth.forEach(node => node.setAttribute('aria-disabled', step === last));
    this.status.textContent = this.sentence();
    this.list.scrollTop = this.rows[step].offsetTop - this.list.clientHeight / 2;
    this.chart.reveal(this.marks[Math.max(step - 1, 0)][0]);
  }

  sentence() {
    const stateAfter = count => (count === 0 ? this.walk.initial : this.steps[count - 1].state);
    if (this.step === 0) {
      return `At the start it holds ${stateAfter(0)}.`;
    }
    const { call, stuck } = this.steps[this.step - 1];
    const { text } = this.calls[call];
    if (stuck && !this.walk.longest) {
      return `The search for a longer order was cut short here, with no place found for ${text}.`;
    }
    return stuck ? `Stuck: it holds ${stateAfter(this.step - 1)}, and ${text} cannot come next.`
        : `After ${text} it holds ${stateAfter(this.step)}.`;
  }

  press(event) {
    const to = { ArrowLeft: this.step - 1, ArrowRight: this.step + 1, Home: 0, End: Infinity };
    const plain = !(event.altKey || event.ctrlKey || event.metaKey);
    // On the chart itself the arrows scroll.
    if (plain && event.key in to && event.target !== this.chart.scroll) {
      event.preventDefault();
      this.go(to[event.key]);
    }
  }
}
