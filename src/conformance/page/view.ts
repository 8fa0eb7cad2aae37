// Fills in index.html. All text goes in as text, and through the DOM of ES5's time.
import { groupBy } from '../results.js';
import { INTERFACES } from '../subject.js';
import type { CaseResult } from '../types.js';
import { forcing, type Script } from './scripts.js';

export const COLUMNS = ['native', 'gapsFilled', 'polyfilled'] as const;
export type Column = (typeof COLUMNS)[number];
export type Cases = Record<Column, CaseResult[]>;

const HEADINGS = { native: 'Alone', gapsFilled: 'Script', polyfilled: 'Forced' };
const WORDS = { passed: 'pass', failed: 'FAIL', skipped: 'skip' };

export const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function add(parent: HTMLElement, tag: string, text = '', className = ''): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function emptied(id: string): HTMLElement {
  element(id).textContent = '';
  return element(id);
}

function addRow(body: HTMLElement, heading: string): HTMLElement {
  const row = add(body, 'tr');
  add(row, 'th', heading).setAttribute('scope', 'row');
  return row;
}

export function startPage(): void {
  element('browser').textContent = navigator.userAgent;
  const filter = element('filter') as HTMLSelectElement;
  filter.onchange = () => (element('case-table').className = `show-${filter.value}`);
}

export function showLacks(lacks: string[]): void {
  const list = emptied('lacks');
  lacks.forEach((name) => add(add(list, 'li'), 'code', name));
  if (lacks.length === 0) add(list, 'li', 'Nothing: it has every class and method.');
}

function offerTag(box: string, id: string, buttonId: string, text: string): void {
  element(box).removeAttribute('hidden');
  element(id).textContent = text;
  element(buttonId).onclick = () => {
    getSelection()?.selectAllChildren(element(id));
    // The newer clipboard API is absent from a page served over plain HTTP, as one for another device is.
    element(buttonId).textContent = document.execCommand('copy') ? 'Copied' : 'Selected: now copy it';
  };
}

/** `failed` holds the failures with the script and when it is forced, once they are known. */
export function showAdvice(hasGaps: boolean, smallest: Script | undefined, forcible: Script, failed?: number[]): void {
  const tag = ({ name }: Script): string => `<script src="node_modules/file-api-polyfill/dist/${name}"></script>`;
  const named = ({ name, gzipped }: Script): string => `${name} (${Math.round(gzipped / 1000)} kB gzipped)`;
  let advice = "None of the package's scripts works fully here. The cases below show how far the largest gets.";
  if (smallest) advice = `The smallest that adds all of that is ${named(smallest)}.`;
  if (!hasGaps) advice = 'There is no gap to fill.';
  element('advice').textContent = advice;
  if (smallest && hasGaps) offerTag('tag-box', 'tag', 'copy', tag(smallest));
  if (!failed || failed[1] >= failed[0]) return;
  element('force-advice').textContent = `Filling the gaps leaves ${failed[0]} cases failing. `
    + `Forcing ${named(forcible)} in place of the browser's classes leaves ${failed[1] || 'none'}.`;
  offerTag('force-box', 'force-tag', 'copy-force', `${tag(forcible)}\n<script>${forcing}</script>`);
}

const rows: { row: HTMLElement; group: HTMLElement; results: Partial<Record<Column, CaseResult>> }[] = [];

/** The classes that the filter looks for. */
const marks = (results: (CaseResult | undefined)[]): string =>
  results.map((result) => (result ? `has-${result.status}` : '')).join(' ');

function drawCase(column: Column, index: number, result: CaseResult): void {
  const [groupTitle, ...path] = result.title.split(' > ');
  if (!rows[index]) {
    let group = rows[index - 1]?.group;
    if (group?.textContent !== groupTitle) {
      group = add(element('cases'), 'tr');
      add(group, 'th', groupTitle, 'group').setAttribute('colspan', '4');
    }
    rows[index] = { row: add(element('cases'), 'tr'), group, results: {} };
  }
  const { row, group, results } = rows[index];
  results[column] = result;
  row.textContent = '';
  const heading = add(row, 'th', path.join(' \u203a '));
  heading.setAttribute('scope', 'row');
  const own = COLUMNS.map((name) => results[name]);
  own.forEach((each) => add(row, 'td', each ? WORDS[each.status] : '\u2026', each?.status));
  for (const [note, names] of groupBy([...COLUMNS], (name) => results[name]?.error ?? results[name]?.reason ?? '')) {
    if (note) add(heading, 'small', `${names.map((name) => HEADINGS[name]).join(', ')}: ${note.slice(0, 400)}`);
  }
  if (own.some((each) => each?.status === 'failed')) {
    Object.assign(add(add(heading, 'small'), 'a', 'The standard'), { href: result.link, rel: 'noreferrer' });
  }
  row.className = marks(own);
  group.className = rows.filter((other) => other.group === group).map((other) => other.row.className).join(' ');
}

let undrawn: Parameters<typeof drawCase>[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

/** Results are drawn in batches, as a slow device should spend its time on the cases and not on layout. */
export function showResult(cases: Cases, column: Column, index: number, fraction: number): void {
  undrawn.push([column, index, cases[column][index]]);
  timer ??= setTimeout(() => {
    const progress = element('progress') as HTMLProgressElement;
    progress.value = Math.max(progress.value || 0, fraction);
    draw(cases);
  }, 400);
}

export function draw(cases: Cases): void {
  undrawn.forEach((args) => drawCase(...args));
  undrawn = [];
  timer = undefined;
  const summary = emptied('summary');
  for (const name of INTERFACES) {
    const row = addRow(summary, name);
    for (const column of COLUMNS) {
      const run = cases[column].filter((result) => result.interface === name && result.status !== 'skipped');
      const failed = run.filter(({ status }) => status === 'failed').length;
      if (run.length === 0) add(row, 'td', '\u2013', 'skipped');
      else if (run.some(({ missing }) => missing)) add(row, 'td', 'missing', 'failed');
      else add(add(row, 'td', String(failed), failed ? 'failed' : 'passed'), 'small', `of ${run.length}`);
    }
  }
  const list = emptied('skipped');
  const reasons = rows.map(({ results }) => COLUMNS.map((column) => results[column]?.reason).filter(Boolean)[0] ?? '');
  for (const [reason, { length }] of groupBy(reasons.filter(Boolean), String)) {
    add(list, 'li', length === 1 ? `1 ${reason}` : `${length} ${reason.replace(/^needs/, 'need')}`);
  }
}

/** A WebView or a TV may ignore a download, so the text is shown too. */
export function offerResults(results: object): void {
  const json = JSON.stringify(results, null, 2);
  element('progress').setAttribute('hidden', '');
  element('save').removeAttribute('hidden');
  element('save').onclick = () => {
    Object.assign(element('json'), { value: json }).removeAttribute('hidden');
    if (!('download' in document.createElement('a'))) return;
    const link = add(document.body, 'a');
    const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
    Object.assign(link, { href, download: 'file-api-conformance.json' }).click();
    document.body.removeChild(link);
  };
}
