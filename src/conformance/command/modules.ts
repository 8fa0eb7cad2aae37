// Gives a browser the subject's ES modules with no bundler. An import map would not reach a worker, so each import is
// rewritten. Only a file that the subject imports is served.
import { readFileSync } from 'node:fs';
import { init, parse } from 'es-module-lexer';
import { moduleResolve } from 'import-meta-resolve';
import { Refusal } from './job.js';

export const resolveModule = (specifier: string, parent: URL, inBrowser: boolean): URL =>
  moduleResolve(specifier, parent, new Set(inBrowser ? ['browser', 'module', 'import'] : ['node', 'import']), false);

export const servedPath = (url: URL): string => `/_module${url.pathname}`;

/** The text of `entry` and of all that it imports, by the path that it is served at. */
export async function modulesOf(entry: URL): Promise<Map<string, string>> {
  await init();
  const served = new Map<string, string>();

  function add(url: URL): string {
    if (url.protocol !== 'file:') throw new Error(`A browser has no ${url.href}`);
    if (served.has(servedPath(url))) return servedPath(url);
    let text = readFileSync(url, 'utf8');
    served.set(servedPath(url), text);
    const [imports, , , isModule] = parse(text, url.href);
    if (!isModule && /\brequire\(|\bexports\b/.test(text) && !/\btypeof (module|exports|define)\b/.test(text)) {
      throw new Error(`${url.pathname} is CommonJS. Bundle the subject into an ES module first`);
    }
    for (const { type, specifier, start, end } of [...imports].reverse()) {
      if (!specifier) continue;
      try {
        const target = add(resolveModule(specifier, url, true));
        text = text.slice(0, start) + (type === 'dynamic' ? JSON.stringify(target) : target) + text.slice(end);
      } catch (error) {
        // A dynamic import may be for another host, and never run.
        if (type !== 'dynamic') throw error;
      }
    }
    served.set(servedPath(url), text);
    return servedPath(url);
  }

  try {
    add(entry);
  } catch (error) {
    throw new Refusal(`The module could not be loaded in a browser. ${(error as Error).message}.`);
  }
  return served;
}
