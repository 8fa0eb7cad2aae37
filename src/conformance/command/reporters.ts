import { groupBy, summarize } from '../results.js';
import type { CaseResult } from '../types.js';
import type { Changes } from './expectations.js';
import type { Report } from './judge.js';

/** A subject's text must not steer a terminal, and XML allows neither controls nor lone surrogates. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const byInterface = (cases: CaseResult[]): [string, CaseResult[]][] =>
  groupBy(cases, (result) => result.interface).sort(([a], [b]) => (a < b ? -1 : 1));

/** The failures that `--expect` does not list. */
export function newFailures({ cases }: Report, changes?: Changes): CaseResult[] {
  const known = new Set(changes?.known);
  return cases.filter(({ status, title }) => status === 'failed' && !known.has(title));
}

function table({ cases }: Report): string[] {
  const rows = [...byInterface(cases), ['Total', cases] as const].map(([name, own]) => {
    const { passed, failed, skipped, missing } = summarize(own);
    return [name, passed, failed, skipped, missing.includes(name) ? 'missing' : ''].map(String);
  });
  const width = Math.max(...rows.map(([name]) => name.length));
  return [['', 'Passed', 'Failed', 'Skipped', ''], ...rows]
    .map(([name, ...cells]) => (name.padEnd(width) + cells.map((cell) => cell.padStart(9)).join('')).trimEnd());
}

const shortened = (line: string): string => (line.length > 600 ? `${line.slice(0, 600)}...` : line);

function text(report: Report, changes?: Changes): string {
  const failures = newFailures(report, changes);
  const skipped = report.cases.filter(({ status }) => status === 'skipped');
  const section = (heading: string, lines: string[]): string[] => (lines.length > 0 ? ['', heading, ...lines] : []);
  const missing = byInterface(failures.filter((result) => result.missing));
  const known = changes ? ` (${report.failed - failures.length} known, ${failures.length} new)` : '';
  return [
    `File API conformance of ${report.subject}, in ${report.host}`,
    '',
    ...table(report),
    ...section('Missing', missing.map(([name, own]) => `  ${name} is missing, which fails ${own.length} cases`)),
    ...section('Failures', failures.filter((result) => !result.missing).flatMap(({ title, error = '', link }, index) =>
      ['', `  ${index + 1}. ${title}`, `     ${shortened(error)}`, `     ${link}`])),
    ...section('Skipped', groupBy(skipped, ({ reason = '' }) => reason)
      .map(([reason, own]) => `${String(own.length).padStart(5)}  ${reason}`)),
    ...section('No longer failing (--update takes them off the list)', (changes?.noLongerFailing ?? [])
      .map((title) => `  ${title}`)),
    '',
    `${report.passed} passed, ${report.failed} failed${known}, ${report.skipped} skipped`,
  ].map(printable).join('\n');
}

const json = (report: Report, changes?: Changes): string => JSON.stringify({ ...report, ...changes }, null, 2);

/** A known failure is a skipped test, and one that no longer fails is a failure. */
function junit(report: Report, changes?: Changes): string {
  const escape = (value: string): string => printable(value).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const stale = { interface: '--expect', link: '', status: 'failed', error: 'It no longer fails' } as const;
  const cases: CaseResult[] = [
    ...report.cases.map((result) => (changes?.known.includes(result.title) && result.status === 'failed'
      ? { ...result, status: 'skipped' as const, reason: `A known failure: ${result.error ?? ''}` }
      : result)),
    ...(changes?.noLongerFailing ?? []).map((title) => ({ ...stale, title })),
  ];
  function attributes(name: string, own: CaseResult[]): string {
    const { failed, skipped } = summarize(own);
    return `name="${escape(name)}" tests="${own.length}" failures="${failed}" skipped="${skipped}"`;
  }
  function testCase({ title, interface: name, status, error = '', reason = '', link }: CaseResult): string {
    const body = {
      passed: '',
      failed: `<failure message="${escape(error)}">${escape(link)}</failure>`,
      skipped: `<skipped message="${escape(reason)}"/>`,
    }[status];
    return `    <testcase classname="${escape(name)}" name="${escape(title)}">${body}</testcase>`;
  }
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributes(report.subject, cases)}>`,
    ...byInterface(cases)
      .flatMap(([name, own]) => [`  <testsuite ${attributes(name, own)}>`, ...own.map(testCase), '  </testsuite>']),
    '</testsuites>',
  ].join('\n');
}

export const reporters = { text, json, junit };
