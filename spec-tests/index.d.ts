import type { ConformanceHost, TestRunner } from '../src/conformance/types.js';

export interface SpecCase {
  /** The titles of its groups, and then its own. */
  path: string[];
  interface: string;
  link: string;
  /** Why it cannot run here. */
  reason?: string;
  /** Whether the subject lacks the interface. */
  missing: boolean;
  body: () => unknown;
}

interface Setting {
  api: object;
  host?: ConformanceHost;
  native?: boolean;
}

export function listCases(setting: Setting): SpecCase[];
export function defineCases(setting: Setting & TestRunner): void;
