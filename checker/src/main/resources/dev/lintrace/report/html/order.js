/** Accesses that a memory model has no order for, in a column for each thread. */
class OrderView {
  constructor(finding) {
    this.finding = finding;
  }

  show(parent) {
    const { threads, contents, why, allowance, advice } = this.finding;
    parent.append(el('div',
        el('h4', 'What the threads did'),
        el('p.hint', 'Each column is in its thread\'s program order. The columns are not aligned in'
            + ' time.'),
        el('div.columns', threads.map((name, thread) => this.column(name, thread))),
        contents.map(sentence => el('p', sentence)),
        el('p.why', el('b', CROSS + ' '), why),
        el('p', allowance),
        advice.length > 0 && [el('h4', 'The lines at fault'), ...advice.map(text => el('p', text))]));
  }

  column(name, thread) {
    const box = ({ label, deed, site, delayed }) =>
      el(delayed ? 'div.access.delayed' : 'div.access',
          el('span', `${label} ${deed}`), el('span', site), delayed && el('span', 'overtaken'));
    return el('div', el('b', name),
        this.finding.accesses.filter(access => access.thread === thread).map(box));
  }
}
