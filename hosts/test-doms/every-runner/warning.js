// With no setup line, the ponyfill's File is not the host's. Only giving it to the host may bring the warning.
import { File } from 'file-api-polyfill';

const warnings = [];
const [holder, channel] = globalThis.process?.emitWarning ? [process, 'emitWarning'] : [console, 'warn'];
const passOn = holder[channel];
holder[channel] = (...args) => (/toNative/.test(args[0]) ? warnings.push(new Error().stack) : passOn(...args));

export const file = new File(['a'], 'a.txt');
export const other = new File(['b'], 'b.txt');

/** Each of `failing` is a test that fails, so that the runner prints the Files. */
export function declareWarningCases(it, failing) {
  for (const [name, test] of Object.entries(failing)) it(`fails on purpose: ${name}`, test);

  it('is not warned of printing, and once of a form', () => {
    console.log(file, { file });
    file.toString();
    Object.prototype.toString.call(file);
    if (warnings.length > 0) throw new Error(`It warned too early: ${warnings[0]}`);
    const form = new FormData();
    for (const value of [file, other]) form.append('upload', value);
    if (warnings.length !== 1) throw new Error(`It warned ${warnings.length} times.`);
    console.log(`The form holds ${form.get('upload')}.`);
  });
}
