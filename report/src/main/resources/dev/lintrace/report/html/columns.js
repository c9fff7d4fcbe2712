/** Steps in a column for each thread. */
class ColumnsView {
  constructor(diagram) {
    this.diagram = diagram;
  }

  show(parent) {
    const { threads, context, legend } = this.diagram;
    parent.append(el('div',
        el('p.hint', 'Each column is in its thread\'s program order. The columns are not aligned in'
            + ' time. ', legend),
        el('div.columns', threads.map((name, thread) => this.column(name, thread))),
        context && el('p', context)));
  }

  column(name, thread) {
    const box = ({ number, text, site, details, mark }) =>
      el(mark ? 'div.access.marked' : 'div.access', el('span', `[${number}] ${text}`),
          [site, ...details, mark].filter(Boolean).map(line => el('span', line)));
    return el('div', el('b', name), this.diagram.steps.filter(step => step.thread === thread).map(box));
  }
}
