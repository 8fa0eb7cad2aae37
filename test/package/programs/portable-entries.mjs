// Names the classes that the entries which run anywhere give or build on, through import and through require.
import 'file-api-polyfill/polyfill';
import * as main from 'file-api-polyfill';
import * as legacy from 'file-api-polyfill/legacy';
import * as testing from 'file-api-polyfill/testing';
import required from './required.cjs';

function classesOf({ main, legacy, testing }) {
  return {
    Blob: [main.Blob, Object.getPrototypeOf(legacy.Blob)],
    File: [main.File, Object.getPrototypeOf(legacy.File), ancestor(testing.controlledFile([], 'a'), 'name')],
    FileList: [main.FileList, globalThis.FileList],
    FileReader: [main.FileReader, globalThis.FileReader],
    FileReaderSync: [main.FileReaderSync],
    ProgressEvent: [main.ProgressEvent, globalThis.ProgressEvent],
    legacyBlob: [legacy.Blob],
  };
}

/** The class that defines `member` for `object`. */
function ancestor(object, member) {
  return Object.hasOwn(object, member) ? object.constructor : ancestor(Object.getPrototypeOf(object), member);
}

/** For each name, how many different classes go by it. */
export function countClasses(more = {}) {
  const sources = [classesOf({ main, legacy, testing }), classesOf(required), more];
  const count = (name) => {
    const classes = sources.flatMap((source) => source[name] ?? []);
    if (classes.some((Class) => typeof Class !== 'function')) throw new Error(`${name} is missing from an entry.`);
    return new Set(classes).size;
  };
  return Object.fromEntries(Object.keys(sources[0]).map((name) => [name, count(name)]));
}

export function readAcrossEntries() {
  return required.main.readAsText(new main.Blob([new legacy.Blob(['é'])], { type: 'text/plain;charset=latin1' }));
}
