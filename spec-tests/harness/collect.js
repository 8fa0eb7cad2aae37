// Turns the files of cases/ into a list, and that list into a runner's tests.
import { unmetNeed } from './needs.js';
import { readingWith } from './reading.js';

const STANDARD = 'https://w3c.github.io/FileAPI/';

/** A library may build on the host's Blob and ProgressEvent, so its other classes are tried with those. */
function classesOf(subject) {
  const { FileList, FileReader, FileReaderSync, createFileList } = subject;
  const Blob = subject.Blob || globalThis.Blob;
  const File = subject.File || (subject.Blob ? undefined : globalThis.File);
  const ProgressEvent = subject.ProgressEvent || globalThis.ProgressEvent;
  return { Blob, File, FileList, FileReader, FileReaderSync, ProgressEvent, createFileList };
}

/**
 * Each section is called with the classes and with these:
 *
 * - `describe(title, about?, body)`. `about.of` names the interface under test, and `about.link` its section.
 *   Both hold for all that is inside.
 * - `it(title, needs?, body)`, with names from needs.js, or `it(title, about, body)`.
 * - `builtIn(name, value)`: the class of that name in the subject's realm if `value` is of it, or else in this one.
 */
export function collect(sections, { api: subject, host, native }) {
  const api = classesOf(subject);
  const run = { api, host, native, events: subject.EventTarget && subject.Event ? subject : globalThis };
  const cases = [];
  let outer = { path: [] };

  function describe(title, ...rest) {
    const [body, parent] = [rest.pop(), outer];
    outer = { ...parent, ...rest[0], path: [...parent.path, title] };
    body();
    outer = parent;
  }

  function whyNot(name, needs) {
    if (subject[name]) return unmetNeed([...needs, 'Blob'], run);
    if (name === 'FileReaderSync' && subject.document) return 'FileReaderSync, which only a worker has';
    // A missing interface fails every case that would count against a present one.
    return unmetNeed(needs.filter((need) => ['polyfill', 'choice', 'disputed', 'entriesAPI'].includes(need)), run);
  }

  function it(title, ...rest) {
    const body = rest.pop();
    const needs = Array.isArray(rest[0]) ? rest.pop() : [];
    const { of: name, link, path } = { ...outer, ...rest[0] };
    const unmet = whyNot(name, needs);
    cases.push({
      path: [...path, title],
      interface: name,
      link: link[0] === '#' ? STANDARD + link : link,
      reason: unmet && `needs ${unmet}`,
      missing: !unmet && !subject[name],
      body,
    });
  }

  function builtIn(name, value) {
    if (subject[name] && value instanceof subject[name]) return subject[name];
    // These three may be the stand-ins of a build for ES5.
    return { Promise, ArrayBuffer, Uint8Array }[name] || globalThis[name];
  }

  const context = { ...run, ...api, ...readingWith(api, native), describe, it, builtIn };
  sections.forEach((define) => define(context));
  return cases;
}

export function declare(cases, { describe, it }, depth = 0) {
  const groups = [];
  for (const testCase of cases) {
    const last = groups[groups.length - 1];
    if (last && last[0].path[depth] === testCase.path[depth]) last.push(testCase);
    else groups.push([testCase]);
  }
  groups.forEach((group) => {
    const [{ path, interface: name, reason, missing, body }] = group;
    const title = path[depth];
    if (path.length > depth + 1) describe(title, () => declare(group, { describe, it }, depth + 1));
    else if (reason) it.skip(`${title} [skipped: ${reason}]`, () => {});
    else it(title, () => (missing ? Promise.reject(new Error(`${name} is missing`)) : body()));
  });
}
