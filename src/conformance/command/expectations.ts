// The file of --expect: a JSON array of the titles of the cases that are known to fail.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { CaseResult } from '../types.js';
import { Refusal } from './job.js';

export interface Changes {
  /** Listed, and failed. */
  known: string[];
  /** Listed, and passed, or skipped, or no longer a case. */
  noLongerFailing: string[];
}

export function readExpected(file: string, mayBeAbsent: boolean): string[] {
  if (!existsSync(file)) {
    if (mayBeAbsent) return [];
    throw new Refusal(`${file} does not exist. Add --update to write it.`);
  }
  try {
    const titles: unknown = JSON.parse(readFileSync(file, 'utf8'));
    if (Array.isArray(titles) && titles.every((title) => typeof title === 'string')) return titles;
    throw new Error('It holds something else.');
  } catch (error) {
    throw new Refusal(`${file} is not a JSON array of titles. ${(error as Error).message}`);
  }
}

const failedTitles = (cases: CaseResult[]): Set<string> =>
  new Set(cases.filter(({ status }) => status === 'failed').map(({ title }) => title));

/** A run of only some cases says nothing about the others. */
function notRun(expected: string[], cases: CaseResult[], isPartial: boolean): string[] {
  const titles = new Set(cases.map(({ title }) => title));
  return isPartial ? expected.filter((title) => !titles.has(title)) : [];
}

export function compare(expected: string[], cases: CaseResult[], isPartial: boolean): Changes {
  const failed = failedTitles(cases);
  const others = notRun(expected, cases, isPartial);
  return {
    known: expected.filter((title) => failed.has(title)),
    noLongerFailing: expected.filter((title) => !failed.has(title) && !others.includes(title)),
  };
}

export function writeExpected(file: string, expected: string[], cases: CaseResult[], isPartial: boolean): string[] {
  const titles = [...failedTitles(cases), ...notRun(expected, cases, isPartial)].sort();
  try {
    writeFileSync(file, `${JSON.stringify(titles, null, 2)}\n`);
  } catch (error) {
    throw new Refusal(`${file} could not be written. ${(error as Error).message}`);
  }
  return titles;
}
