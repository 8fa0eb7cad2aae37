/** What every implementation's Blob has. Ours takes any of them. */
export interface BlobLike {
  readonly size: number;
  readonly type: string;
}

export interface FileLike extends BlobLike {
  readonly name: string;
  readonly lastModified: number;
}

export type BlobPart = ArrayBuffer | ArrayBufferView | BlobLike | string;

export type EndingType = 'transparent' | 'native';

export interface BlobPropertyBag {
  type?: string;
  endings?: EndingType;
}

export interface FilePropertyBag extends BlobPropertyBag {
  lastModified?: number | Date;
}
