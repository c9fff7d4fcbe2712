const report = JSON.parse(document.getElementById('data').textContent);
const SIGNS = { ok: '\u2713', unknown: '?', violation: CROSS };
const VIEWS = { timeline: TimelineView, graph: GraphView, columns: ColumnsView };
const MEANINGS = {
  ok: report.explored ? 'Nothing failed in what was explored. That says nothing of other clients.'
      : 'Nothing failed in the runs that were recorded. That says nothing of schedules that did not occur.',
  unknown: 'No failure was proved, but not everything could be decided. The reasons are below.',
};

function verdict() {
  const [only] = report.inputs;
  const headline = report.several ?? only.headline;
  document.title = `${report.verdict}: ${headline} - Lintrace`;
  return el(`header.verdict.${report.verdict}`,
      el('h1', `${SIGNS[report.verdict]} ${report.verdict}: ${headline}`),
      !report.several && el('p', only.source),
      report.findings.length > 1
          && el('p', 'Each finding below is one way of failing, with an example. Open it to see that.'),
      report.verdict in MEANINGS && el('p', MEANINGS[report.verdict]));
}

function groups(items, keyOf) {
  const found = new Map();
  items.forEach(item => found.set(keyOf(item), [...(found.get(keyOf(item)) ?? []), item]));
  return [...found];
}

function findings() {
  return groups(report.findings, finding => finding.owner).map(([owner, ofClass]) =>
    el('section.findings', el('h2', owner),
        groups(ofClass, finding => finding.group).map(([test, ofTest]) =>
          [test ? el('h3', test) : ofTest.length < ofClass.length && el('h3', 'In no known test'),
            ...ofTest.map(card)])));
}

/** Its body is drawn when it is first opened, so that a page of many findings loads at once. */
function card(finding) {
  const heading = [finding.title, finding.seen && el('span.tag', finding.seen),
    finding.accepted && el('span.tag', 'accepted by the baseline')];
  const node = finding.explanation ? el('details.finding', el('summary', heading))
      : el('div.finding.listed', heading, el('span.tag', 'not drawn'));
  node.classList.toggle('accepted', finding.accepted);
  node.addEventListener('toggle', () => body(finding, node.appendChild(el('div'))), { once: true });
  return node;
}

function body(finding, parent) {
  const { diagram } = finding;
  // An explanation may name the numbered steps of columns, so it follows those.
  const diagramFirst = diagram?.layout === 'columns';
  const unexplained = finding.explanation.length === 0 && diagram;
  const sentences = unexplained ? [diagram.legend] : finding.explanation;
  const explanation = el('div', why(sentences, !diagramFirst && diagram));
  const drawing = el('div', diagram && el('h4', 'What the threads did'));
  parent.append(...(diagramFirst ? [drawing, explanation] : [explanation, drawing]));
  if (diagram) {
    new VIEWS[diagram.layout](unexplained ? { ...diagram, legend: '' } : diagram).show(drawing);
  }
  parent.append(el('div', hints(diagram?.cuts ?? []), finding.witness && witness(finding.witness),
      diagnosis(finding.diagnosis, finding.fixes),
      el('h4', 'Where it was seen'), finding.facts.map(fact => el('p', fact)),
      finding.signature && !finding.accepted && [
        el('p.hint', 'To accept this finding, copy this line to the file that --baseline names:'),
        el('pre', finding.signature)]));
}

/** The explanation, led by the diagram's marked step. */
function why([first, ...rest], diagram) {
  const marked = diagram && diagram.steps.find(step => step.mark);
  const verb = diagram?.layout === 'graph' ? ' is ' : ' ';
  const lead = marked && el('b', CROSS + ' ', el('code', marked.text), `${verb}${marked.mark}. `);
  return (lead || first) && el('div.why', el('p', lead, first), rest.map(text => el('p', text)));
}

function witness({ client, setup, rows, replay }) {
  return el('section.witness', el('h4', 'The interleaving'),
      setup && el('p', 'Setup: ', el('code', setup)), client && el('p', 'Client: ', el('code', client)),
      rows.length > 0 && table(['thread', 'call', 'step', 'at'], rows.map(cells => row(...cells))),
      replay ? [el('p.hint', 'To run it again:'), el('pre', replay)]
          : el('p.hint', 'Its schedule is too long to show; --format json has it.'));
}

function diagnosis({ repairs, evidence, notes, command }, fixes) {
  return (repairs.length + notes.length + fixes.length > 0 || command) && el('section.diagnosis',
      el('h4', 'The lines at fault'), fixes.map(fix => el('p', fix)),
      evidence && el('p.hint', 'Another thread got in between the highlighted accesses. Repairs are'
          + ' ranked: the fewer correct runs one would rule out too, the likelier it is the cause.'),
      repairs.map((one, rank) => repair(one, rank, evidence)),
      notes.map(note => el('p', note)),
      command && [el('p', 'To find them, record memory accesses too:'), el('pre', command)]);
}

function repair({ advice, cost, sections, verification, left }, rank, evidence) {
  const node = el('details.repair',
      el('summary', el('b', `Repair ${rank + 1}: `), advice, cost && el('span.tag', cost)),
      sections.map(section => [el('p.hint', section.text), source(section.lines)]),
      rank === 0 && el('p.hint', evidence), verification && el('p.verification', verification),
      left && el('pre', left));
  node.open = rank === 0;
  return node;
}

function source(lines) {
  if (lines.length === 0) {
    return el('p.hint', 'The source was not found; --classpath says where to look.');
  }
  return el('div.source', lines.map(line => el(line.inSection ? 'mark' : 'div',
      el('span.number', line.number), el('code', line.text),
      line.note && el('em', '\u2190 ' + line.note))));
}

function coverage() {
  const from = one => report.several && el('p.hint', one.input);
  return report.coverage.length > 0 && el('section.coverage', el('h2', 'What was checked'),
      table(['class', 'model', 'objects', 'calls', 'overlapped another', 'left out, and why'],
          report.coverage.map(one => row([one.owner, from(one)],
              [one.model, el('p.hint', one.algorithms)], one.objects, one.checked,
              [one.overlapping, one.power && el('p.hint', one.power)],
              one.leftOut.length > 0 ? one.leftOut.map(text => el('p', text)) : 'nothing'))),
      el('p.hint', 'Only calls that overlap can show a race: the more of them, the more a clean run'
          + ' means.'));
}

function list(kind, title, sentences) {
  return sentences.length > 0
      && el('section.' + kind, el('h2', title), el('ul', sentences.map(text => el('li', text))));
}

function inputs() {
  return report.several && el('section.inputs', el('h2', 'Inputs'),
      table(['verdict', 'result', 'input'], report.inputs.map(input =>
        row(`${SIGNS[input.verdict]}\u00a0${input.verdict}`, input.headline, input.source))));
}

document.getElementById('report').append(el('div', verdict(),
    list('omitted', 'Left out to keep this page small', report.omitted), findings(),
    list('undecided', 'What was not decided', report.undecided), coverage(),
    list('explored', 'What was explored', report.explored ?? []),
    list('warnings', 'Warnings', report.warnings), inputs()));
document.querySelector('details.finding')?.setAttribute('open', '');

document.getElementById('theme').addEventListener('click', () => {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = dark ? 'light' : 'dark';
});
