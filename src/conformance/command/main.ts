// The file-api-conformance command.
import { parseArgs } from 'node:util';
import { DEFAULT_TIMEOUT } from '../results.js';
import { BROWSERS } from './browsers.js';
import { compare, readExpected, writeExpected } from './expectations.js';
import { Refusal } from './job.js';
import { type Call, judge } from './judge.js';
import { newFailures, printable, reporters } from './reporters.js';
import { serve } from './serve.js';

export { judge, Refusal, reporters };

const USAGE = `Usage: file-api-conformance [MODULE] [options]

Runs the File API's spec-tests on a module's named exports, or on its default export, such as a window.
With no module, it judges the globals of the runtime or browser.

  --reporter NAME    text (the default), json or junit
  --grep PATTERN     Run only the cases whose title matches this regular expression
  --expect FILE      Known failures. Only a change from them fails the run
  --update           Write this run's failures to the file of --expect
  --wpt DIR          Run a web-platform-tests tree, or your own testharness.js files, instead
  --browser NAME     Run in an installed chromium, firefox or webkit
  --timeout MS       The time that one case may take (${DEFAULT_TIMEOUT})
  --serve [ADDRESS]  Serve the conformance page, on loopback unless given HOST or HOST:PORT

It exits with 0 if nothing failed, 1 for a failure, and 2 for a bad call or a module that cannot be judged.`;

const string = { type: 'string' } as const;
const boolean = { type: 'boolean' } as const;
const options = {
  reporter: string, grep: string, expect: string, wpt: string, browser: string, timeout: string,
  update: boolean, serve: boolean, help: { ...boolean, short: 'h' },
};

function parse(words: string[]) {
  try {
    const args = words.flatMap((word) => (word.startsWith('--serve=') ? ['--serve', word.slice(8)] : [word]));
    const parsed = parseArgs({ args, options, allowPositionals: true });
    new RegExp(parsed.values.grep ?? '');
    if (parsed.positionals.length > 1) throw new Error(`Give one module, not ${parsed.positionals.join(' and ')}.`);
    return parsed;
  } catch (error) {
    const [problem] = (error as Error).message.split('. To specify');
    throw new Refusal(`${problem}\nfile-api-conformance --help lists the options.`);
  }
}

function oneOf<Name extends string>(option: string, given: string, names: readonly Name[]): Name {
  const name = names.find((each) => each === given.toLowerCase());
  if (!name) throw new Refusal(`${option} takes one of ${names.join(', ')}, and not ${given}.`);
  return name;
}

/** One line that is written over, on a terminal only. */
export function progressLine(): { show?: Call['onProgress']; clear(): void } {
  const { stderr } = process;
  if (!stderr.isTTY) return { clear: () => undefined };
  const write = (line: string): void => void stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`);
  return { show: (done, total, title) => write(`${done}/${total} ${printable(title)}`), clear: () => write('') };
}

async function run(words: string[]): Promise<number> {
  const { values, positionals } = parse(words);
  const { grep, wpt, expect, update = false } = values;
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  if (values.serve) {
    if (Object.keys(values).length > 1) throw new Refusal('--serve takes an address, and no other option.');
    console.log(`Open the page at ${(await serve(positionals.at(0))).join(' or ')}\nPress Ctrl+C to stop.`);
    return 0;
  }

  const reporter = reporters[oneOf('--reporter', values.reporter ?? 'text', ['text', 'json', 'junit'])];
  const browser = values.browser === undefined ? undefined : oneOf('--browser', values.browser, BROWSERS);
  const timeout = Number(values.timeout ?? DEFAULT_TIMEOUT);
  if (!(timeout > 0 && timeout < 2 ** 30)) throw new Refusal(`--timeout takes milliseconds, not ${values.timeout}.`);
  if (update && expect === undefined) throw new Refusal('--update needs --expect FILE, the file to write.');
  let expected = expect === undefined ? undefined : readExpected(expect, update);

  const { show, clear } = progressLine();
  const call = { module: positionals.at(0), browser, wpt, grep, timeout, onProgress: show };
  const report = await judge(call).finally(clear);
  const isPartial = grep !== undefined;
  if (update && expect && expected) expected = writeExpected(expect, expected, report.cases, isPartial);
  const changes = expected && compare(expected, report.cases, isPartial);
  console.log(reporter(report, changes));
  return newFailures(report, changes).length > 0 || changes?.noLongerFailing.length ? 1 : 0;
}

export async function main(words: string[]): Promise<void> {
  // Exiting, unlike dying of the signal, ends the child processes too.
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));
  try {
    process.exitCode = await run(words);
  } catch (error) {
    console.error(error instanceof Refusal ? error.message.split('\n').map(printable).join('\n') : error);
    process.exitCode = 2;
  }
}
