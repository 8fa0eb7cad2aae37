// A subject is what is judged: any object that holds classes of the File API.

export const INTERFACES = ['Blob', 'File', 'FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent'];

/** What the cases look up on a subject that is a window, or else has a realm or an event system of its own. */
const SURROUNDINGS = [
  'ArrayBuffer', 'DOMException', 'Event', 'EventTarget', 'Function', 'Object', 'Promise', 'Uint8Array', 'document',
];

export type Subject = Record<string, unknown>;

/** Old WebKit's classes are objects, and not functions. */
const isObject = (value: unknown): value is Subject => Object(value) === value;

const interfacesOf = (value: unknown): string[] =>
  INTERFACES.filter((name) => isObject(value) && isObject(value[name]));

/** The one way that the standards give a script to make a FileList. */
function listMakerOf(subject: Subject): ((files: File[]) => FileList) | undefined {
  const scope = subject as unknown as typeof globalThis;
  function create(files: File[]): FileList {
    const transfer = new scope.DataTransfer();
    files.forEach((file) => transfer.items.add(file));
    return transfer.files;
  }
  try {
    return Object.getPrototypeOf(create([])) === scope.FileList.prototype ? create : undefined;
  } catch {
    return undefined;
  }
}

/** What the cases use of `value`. `name` begins the error for one that has nothing to judge. */
export function toSubject(value: unknown, name: string): Subject {
  const present = interfacesOf(value);
  if (!isObject(value) || present.length === 0) throw new TypeError(`${name} has none of ${INTERFACES.join(', ')}.`);
  const subject: Subject = { createFileList: value.createFileList ?? listMakerOf(value) };
  for (const key of [...present, ...SURROUNDINGS]) subject[key] = value[key];
  return subject;
}

/** A module's named exports, or its default export if that holds more of the interfaces. */
export async function exportedBy(namespace: Subject): Promise<unknown> {
  const fallback: unknown = await namespace.default;
  return interfacesOf(fallback).length > interfacesOf(namespace).length ? fallback : namespace;
}
