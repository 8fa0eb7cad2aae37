// The script of dist/conformance.html. The page runs the same text again in each frame and worker that it judges.
import { describeError, summarize } from '../results.js';
import { type Run, runHere, runWith } from './scopes.js';
import { forcing, missingFeatures, type Script, workingScripts } from './scripts.js';
import {
  type Cases, COLUMNS, draw, element, offerResults, showAdvice, showLacks, showResult, startPage,
} from './view.js';

declare const conformanceScripts: Script[];
declare const conformanceRun: Run | undefined;

async function judgeBrowser(): Promise<void> {
  const grep = decodeURIComponent(/[?&]grep=([^&]*)/.exec(location.search)?.[1].replace(/\+/g, ' ') ?? '');
  const lacks = missingFeatures(window);
  startPage();
  showLacks(lacks);
  const working = await workingScripts(conformanceScripts);
  // If none works, the cases show how far the largest gets.
  const largest = conformanceScripts[conformanceScripts.length - 1];
  const [smallest = largest] = working;
  const [forcible = largest] = working.filter(({ canForce }) => canForce);
  const advise = (failed?: number[]): void => showAdvice(lacks.length > 0, working[0], forcible, failed);
  advise();

  // A list that the browser makes stays the browser's, so the polyfill's FileList is judged by one of its own.
  const forced = `${forcible.text}\n;${forcing} self.createFileList = FileAPIPolyfill.createFileList;`;
  const scripts = { native: '', gapsFilled: smallest.text, polyfilled: forced };
  const cases: Cases = { native: [], gapsFilled: [], polyfilled: [] };
  for (const [step, column] of COLUMNS.entries()) {
    element('status').textContent = `Running the cases: step ${step + 1} of ${COLUMNS.length}\u2026`;
    await runWith(scripts[column], grep, (result, index, total) => {
      cases[column][index] = result;
      showResult(cases, column, index, (step + (index + 1) / total) / COLUMNS.length);
    });
    if (column === 'native' && summarize(cases.native).missing.includes('FileReaderSync')) {
      lacks.push('FileReaderSync, in workers');
      showLacks(lacks);
    }
  }

  const [native, gapsFilled, polyfilled] = COLUMNS.map((column) => summarize(cases[column]));
  draw(cases);
  advise([gapsFilled.failed, polyfilled.failed]);
  element('status').textContent = `Done. Of ${native.cases.length} cases, ${native.failed} fail in this browser alone, `
    + `${gapsFilled.failed} with the script and ${polyfilled.failed} when it is forced.`;
  offerResults({ browser: navigator.userAgent, lacks, script: working[0]?.name, native, gapsFilled, polyfilled });
  Object.assign(window, { conformanceResults: { native, polyfilled } });
}

if (typeof conformanceRun === 'object') {
  void runHere(conformanceRun);
} else {
  judgeBrowser().catch((error: unknown) => {
    element('status').textContent = `The cases could not be run. ${describeError(error)}`;
    element('progress').setAttribute('hidden', '');
  });
}
