export { defineCases, runConformance } from './conformance/run.js';
export type { CaseResult, ConformanceHost, ConformanceOptions, ConformanceResult } from './conformance/types.js';
