import { fromSource } from '../bytes/byte-sequence.js';
import { errorNames, failure, type FailureReason } from '../bytes/failure.js';
import { type BlobData, ownData, setData } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import type { BlobPart, FilePropertyBag } from '../file-api/types.js';
import { requireArguments, toEnumeration } from '../webidl/conversions.js';
import { ControlledSource } from './controlled-source.js';

/** Each promise resolves once the reads in progress have fired the events that the call causes. */
export interface ControlledFile extends File {
  /** Stops reads where they are. With none in progress, the next starts held at the first byte. Clears a failure. */
  hold(): void;
  /** Releases the next `count` bytes. */
  deliver(count: number): Promise<void>;
  /** Releases all the bytes. */
  finish(): Promise<void>;
  /** Fails the reads in progress, and later ones until another of these methods is called. */
  fail(reason: FailureReason): Promise<void>;
}

const reasons = Object.keys(errorNames) as FailureReason[];

/** A File whose reads the test drives. It starts held. */
export function controlledFile(parts: Iterable<BlobPart>, name: string, options?: FilePropertyBag): ControlledFile {
  requireArguments(arguments.length, ['parts', 'name'], 'controlledFile');
  const file = new File(parts, name, options);
  const { bytes, type } = ownData(file) as BlobData;
  const source = new ControlledSource(bytes);
  setData(file, { bytes: fromSource(source, bytes.size), type });

  const controls: Omit<ControlledFile, keyof File> = {
    hold: () => source.hold(),
    deliver(count) {
      if (!Number.isInteger(count) || count < 0) {
        throw new TypeError('deliver: argument 1 (count) is not a count of bytes.');
      }
      return source.release(count);
    },
    finish: () => source.release(bytes.size),
    fail(reason) {
      const known = toEnumeration(reason, reasons, 'fail: argument 1 (reason)');
      return source.fail(() => failure(known, `The file "${file.name}" could not be read (${known}).`));
    },
  };
  // Not enumerable, so that the code under test sees an ordinary File.
  for (const [key, value] of Object.entries(controls)) Object.defineProperty(file, key, { value });
  return file as ControlledFile;
}
