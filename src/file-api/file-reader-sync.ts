import { SyncForeignSource } from '../bytes/foreign-source-sync.js';
import { isObject } from '../platform/runtime.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { type Format, packageData } from './package-data.js';
import { finishSync } from './packaging.js';
import { toBlobArgument, toEncodingArgument } from './read-arguments.js';
import type { BlobLike } from './types.js';

type Result = string | ArrayBuffer;

/** https://w3c.github.io/FileAPI/#FileReaderSync */
export class FileReaderSync {
  readonly #brand = true;

  readAsArrayBuffer(blob: BlobLike): ArrayBuffer {
    return FileReaderSync.#read(this, 'ArrayBuffer', arguments.length, blob) as ArrayBuffer;
  }

  readAsBinaryString(blob: BlobLike): string {
    return FileReaderSync.#read(this, 'BinaryString', arguments.length, blob) as string;
  }

  readAsText(blob: BlobLike, encoding = ''): string {
    return FileReaderSync.#read(this, 'Text', arguments.length, blob, encoding) as string;
  }

  readAsDataURL(blob: BlobLike): string {
    return FileReaderSync.#read(this, 'DataURL', arguments.length, blob) as string;
  }

  static #read(value: unknown, format: Format, count: number, blob: unknown, encoding: unknown = ''): Result {
    if (!isObject(value) || !(#brand in value)) throw illegalInvocation('FileReaderSync', `readAs${format}`);
    const method = `FileReaderSync.readAs${format}`;
    const { bytes, type } = toBlobArgument(count, blob, method, SyncForeignSource);
    return finishSync(packageData(bytes, format, type, toEncodingArgument(encoding, method)));
  }
}
defineInterface(FileReaderSync, 'FileReaderSync');
