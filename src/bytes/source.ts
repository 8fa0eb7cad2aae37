/**
 * Where bytes come from. A source has a fixed size and content: if the storage behind it has changed, it fails
 * rather than give other bytes. Its failures are DOMExceptions.
 */
export interface Source {
  /** Writes the bytes from `start` to `end` into `target` at `offset`, at once. */
  copy(start: number, end: number, target: Uint8Array, offset: number): void;

  /** Present if reads can wait or fail, which is to say that the bytes are not in memory. */
  open?(start: number, end: number): SourceReader;

  /** All the bytes at once, if `size` is all of them and reading them in pieces could hide a change. */
  load?(size: number): Uint8Array | undefined;

  /** Present if the bytes can be lent without a copy. The view must never reach a caller of the package. */
  view?(start: number, end: number): Uint8Array;

  /** Present if the bytes are the UTF-8 of a string. */
  readonly text?: string;
}

export interface SourceReader {
  /** Writes the next bytes into `target`, which asks for no more than remain, and resolves to their count. */
  read(target: Uint8Array): Promise<number>;

  /** True if the last read took all that there is for now. */
  readonly isStalled?: boolean;

  /** Ends the read, early or not. A reader that is only dropped must leak nothing either. */
  close?(): void;
}
