import type { TestWindow } from '../adapters/kit.js';
import { createDOMException } from '../platform/dom-exception.js';
import { queueTask } from '../platform/tasks.js';
import { copyFile } from './copy-file.js';
import { asSeenIn } from './dom.js';
import { Folder } from './folder.js';

// https://wicg.github.io/entries-api/

/** As in Chromium. Code that calls `readEntries` only once loses the rest. */
const BATCH = 100;

type Callback<T> = ((value: T) => void) | null | undefined;

function requireCallback(callback: unknown, method: string): void {
  if (typeof callback !== 'function') throw new TypeError(`${method}: argument 1 (successCallback) is not a function.`);
}

function answer<T>(callback: Callback<T>, value: T): void {
  queueTask(() => callback?.(value));
}

function refuse(message: string, name: string, onError: Callback<DOMException>): void {
  answer(onError, createDOMException(message, name));
}

export abstract class FileSystemEntry {
  readonly name: string;
  readonly fullPath: string;
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly #parent: FileSystemDirectoryEntry;
  readonly #filesystem: { readonly name: string; readonly root: FileSystemDirectoryEntry };

  /** An entry with no parent is a root. */
  constructor(name: string, parent: FileSystemDirectoryEntry | undefined, isFile: boolean) {
    this.name = name;
    this.fullPath = `${parent?.name ? parent.fullPath : ''}/${name}`;
    this.isFile = isFile;
    this.isDirectory = !isFile;
    this.#parent = parent ?? (this as unknown as FileSystemDirectoryEntry);
    this.#filesystem = parent?.filesystem ?? { name: 'dropped', root: this.#parent };
    if (parent) childrenOf(parent).push(this);
  }

  get filesystem(): { readonly name: string; readonly root: FileSystemDirectoryEntry } {
    return this.#filesystem;
  }

  getParent(onSuccess?: Callback<FileSystemDirectoryEntry>): void {
    answer(onSuccess, this.#parent);
  }
}

const children = new WeakMap<FileSystemEntry, FileSystemEntry[]>();

function childrenOf(entry: FileSystemEntry): FileSystemEntry[] {
  if (!children.has(entry)) children.set(entry, []);
  return children.get(entry) as FileSystemEntry[];
}

export class FileSystemFileEntry extends FileSystemEntry {
  readonly #file: File;

  constructor(file: File, parent: FileSystemDirectoryEntry) {
    super(file.name, parent, true);
    this.#file = file;
  }

  file(onSuccess: Callback<File>): void {
    requireCallback(onSuccess, 'FileSystemFileEntry.file');
    answer(onSuccess, this.#file);
  }
}

type Lookup = [
  path?: string | null,
  options?: FileSystemFlags | null,
  onSuccess?: Callback<FileSystemEntry>,
  onError?: Callback<DOMException>,
];

export class FileSystemDirectoryEntry extends FileSystemEntry {
  constructor(name = '', parent?: FileSystemDirectoryEntry) {
    super(name, parent, false);
  }

  createReader(): FileSystemDirectoryReader {
    return new FileSystemDirectoryReader(childrenOf(this));
  }

  getFile(...args: Lookup): void {
    lookUp(this, 'file', args);
  }

  getDirectory(...args: Lookup): void {
    lookUp(this, 'folder', args);
  }
}

function lookUp(start: FileSystemEntry, kind: 'file' | 'folder', [given, options, onSuccess, onError]: Lookup): void {
  if (options?.create) return refuse('A dropped folder cannot be written to.', 'SecurityError', onError);
  const path = given ?? '';
  const names: string[] = [];
  for (const name of (path.startsWith('/') ? path : `${start.fullPath}/${path}`).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  let entry: FileSystemEntry | undefined = start.filesystem.root;
  for (const name of names) entry &&= childrenOf(entry).find((child) => child.name === name);

  if (!entry) refuse(`There is nothing at "${path}".`, 'NotFoundError', onError);
  else if (entry.isFile !== (kind === 'file')) refuse(`"${path}" is not a ${kind}.`, 'TypeMismatchError', onError);
  else answer(onSuccess, entry);
}

class FileSystemDirectoryReader {
  readonly #entries: FileSystemEntry[];
  #position = 0;
  #isReading = false;

  constructor(entries: FileSystemEntry[]) {
    this.#entries = entries;
  }

  readEntries(onSuccess: (entries: FileSystemEntry[]) => void, onError?: Callback<DOMException>): void {
    requireCallback(onSuccess, 'FileSystemDirectoryReader.readEntries');
    if (this.#isReading) return refuse('The last readEntries() has not answered yet.', 'InvalidStateError', onError);
    this.#isReading = true;
    queueTask(() => {
      this.#isReading = false;
      onSuccess(this.#entries.slice(this.#position, (this.#position += BATCH)));
    });
  }
}

/** The entry of `folder`, with all that is in it, as a child of `parent`. */
export function toDirectoryEntry(
  folder: Folder,
  parent: FileSystemDirectoryEntry,
  window: TestWindow,
): FileSystemEntry {
  const entry = new FileSystemDirectoryEntry(folder.name, parent);
  for (const [name, child] of folder.children) {
    if (child instanceof Folder) toDirectoryEntry(child, entry, window);
    else new FileSystemFileEntry(asSeenIn(window, [copyFile(child, name)], 'dropFiles')[0], entry);
  }
  return entry;
}
