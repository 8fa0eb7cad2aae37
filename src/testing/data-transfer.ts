import { createFileInput, type TestWindow } from '../adapters/kit.js';
import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { markAsOurs } from '../host/replaced.js';
import { createDOMException } from '../platform/dom-exception.js';
import { globalScope, isObject, member } from '../platform/runtime.js';
import { queueTask } from '../platform/tasks.js';
import { requireArguments, toDOMString, toUnsignedLong } from '../webidl/conversions.js';
import { withIndexedGetter } from '../webidl/indexed-getter.js';
import { newList, toDOMFiles } from './dom.js';
import type { FileSystemEntry } from './entries.js';

// https://html.spec.whatwg.org/multipage/dnd.html#the-datatransfer-interface

interface Data {
  readonly type: string;
  readonly text?: string;
  /** The File as the DOM holds it, and as a script sees it. */
  readonly held?: File;
  file?: File;
  entry?: FileSystemEntry;
}

/** https://html.spec.whatwg.org/multipage/dnd.html#drag-data-store */
class Store {
  isReadOnly = false;
  data: Data[] = [];
  /** The files are an input's, so that a handler can assign them to another. */
  readonly input: HTMLInputElement;
  readonly #show: (files: File[]) => File[];

  constructor(
    window: TestWindow,
    readonly method: string,
  ) {
    this.input = createFileInput(window.document);
    this.#show = newList(this.input, method);
  }

  set(data: Data[]): void {
    const files = data.filter(({ held }) => held);
    const seen = this.#show(files.map(({ held }) => held as File));
    files.forEach((item, index) => (item.file = seen[index]));
    this.data = data;
  }

  addFiles(files: FileLike[]): void {
    const held = toDOMFiles(this.input, files, this.method);
    this.set([...this.data, ...held.map((file, index) => ({ type: files[index].type, held: file }))]);
  }

  findText(type: string): Data | undefined {
    return this.data.find((item) => !item.held && item.type === type);
  }
}

export class DataTransferItem {
  readonly #data: Data;

  constructor(data: Data) {
    this.#data = data;
  }

  get kind(): string {
    return this.#data.held ? 'file' : 'string';
  }

  get type(): string {
    return this.#data.type;
  }

  getAsFile(): File | null {
    return this.#data.file ?? null;
  }

  getAsString(callback: ((text: string) => void) | null): void {
    const { text } = this.#data;
    if (callback && text !== undefined) queueTask(() => callback(text));
  }

  webkitGetAsEntry(): FileSystemEntry | null {
    return this.#data.entry ?? null;
  }
}

// A list is a Proxy, which private fields do not reach through.
const stores = new WeakMap<object, Store>();
const items = new WeakMap<Data, DataTransferItem>();

const storeOf = (owner: object): Store => stores.get(owner) as Store;

function itemOf(data: Data): DataTransferItem {
  if (!items.has(data)) items.set(data, new DataTransferItem(data));
  return items.get(data) as DataTransferItem;
}

export class DataTransferItemList {
  get length(): number {
    return storeOf(this).data.length;
  }

  add(data: unknown, type?: unknown): DataTransferItem | null {
    const store = storeOf(this);
    if (type === undefined && !isFile(data)) {
      throw new TypeError('DataTransferItemList.add: argument 1 (data) is not a File, and text needs a type.');
    }
    if (store.isReadOnly) return null;
    if (isFile(data)) {
      store.addFiles([data]);
    } else {
      const text = toDOMString(data, 'DataTransferItemList.add: argument 1 (data)');
      const format = toDOMString(type, 'DataTransferItemList.add: argument 2 (type)').toLowerCase();
      if (store.findText(format)) throw createDOMException(`There is "${format}" text already.`, 'NotSupportedError');
      store.set([...store.data, { type: format, text }]);
    }
    return itemOf(store.data[store.data.length - 1]);
  }

  remove(index: number): void {
    requireArguments(arguments.length, ['index'], 'DataTransferItemList.remove');
    const position = toUnsignedLong(index, 'DataTransferItemList.remove: argument 1 (index)');
    const store = storeOf(this);
    if (store.isReadOnly) throw createDOMException('Dropped or pasted items cannot be removed.', 'InvalidStateError');
    store.set(store.data.filter((_, other) => other !== position));
  }

  clear(): void {
    if (!storeOf(this).isReadOnly) storeOf(this).set([]);
  }

  [Symbol.iterator](): Iterator<DataTransferItem> {
    return storeOf(this).data.map(itemOf)[Symbol.iterator]();
  }
}

function listOver(store: Store): DataTransferItemList {
  const list = withIndexedGetter(new DataTransferItemList(), {
    get length() {
      return store.data.length;
    },
    get: (index) => itemOf(store.data[index]),
  });
  stores.set(list, store);
  return list;
}

function toType(format: unknown, method: string): string {
  const type = toDOMString(format, `DataTransfer.${method}: argument 1 (format)`).toLowerCase();
  return type === 'text' ? 'text/plain' : type === 'url' ? 'text/uri-list' : type;
}

/** For a DOM that has none, and for what a DOM's own cannot be given, such as a folder. */
export class DataTransfer {
  dropEffect = 'none';
  effectAllowed = 'none';
  readonly #items: DataTransferItemList;

  constructor(given?: unknown) {
    const store = given instanceof Store ? given : new Store(globalScope as unknown as TestWindow, 'DataTransfer');
    stores.set(this, store);
    this.#items = listOver(store);
  }

  get items(): DataTransferItemList {
    return this.#items;
  }

  get files(): FileList {
    return storeOf(this).input.files as FileList;
  }

  get types(): readonly string[] {
    const { data } = storeOf(this);
    const types = data.filter(({ held }) => !held).map(({ type }) => type);
    return Object.freeze(types.length < data.length ? [...types, 'Files'] : types);
  }

  getData(format: string): string {
    const text = storeOf(this).findText(toType(format, 'getData'))?.text ?? '';
    return /^url$/i.test(format) ? (/^[^#\r\n].*/m.exec(text)?.[0] ?? '') : text;
  }

  setData(format: string, data: string): void {
    requireArguments(arguments.length, ['format', 'data'], 'DataTransfer.setData');
    const type = toType(format, 'setData');
    const text = toDOMString(data, 'DataTransfer.setData: argument 2 (data)');
    const store = storeOf(this);
    const old = store.findText(type);
    if (!store.isReadOnly) store.set([...store.data.filter((item) => item !== old), { type, text }]);
  }

  clearData(format?: string): void {
    const type = format === undefined ? undefined : toType(format, 'clearData');
    const store = storeOf(this);
    const stays = (item: Data): boolean => item.held !== undefined || (type !== undefined && item.type !== type);
    if (!store.isReadOnly) store.set(store.data.filter(stays));
  }

  setDragImage(): void {
    // Nothing is drawn.
  }
}

for (const [name, { prototype }] of Object.entries({ DataTransfer, DataTransferItem, DataTransferItemList })) {
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
}

markAsOurs(DataTransfer);

/** What a drop or a paste of `files` carries. `entryOf` is asked for each File as a script sees it. */
export function transferOf(
  window: TestWindow,
  files: FileLike[],
  method: string,
  entryOf?: (file: File, index: number) => FileSystemEntry,
): DataTransfer {
  const store = new Store(window, method);
  store.addFiles(files);
  store.data.forEach((item, index) => (item.entry = entryOf?.(item.file as File, index)));
  store.isReadOnly = true;
  const transfer = new DataTransfer(store);

  // Where the DOM has a class of its own, `instanceof` holds for that one.
  const hosts = member(window.DataTransfer, 'prototype');
  if (!isObject(hosts) || hosts === DataTransfer.prototype) return transfer;
  const members = Object.getOwnPropertyDescriptors(DataTransfer.prototype);
  Reflect.deleteProperty(members, 'constructor');
  return Object.setPrototypeOf(transfer, Object.create(hosts, members) as object) as DataTransfer;
}
