import { addMethods, takingTurns } from './methods.js';

/** https://streams.spec.whatwg.org/#rs-asynciterator */
function values(this: ReadableStream<unknown>, options?: { preventCancel?: boolean }): AsyncIterableIterator<unknown> {
  const inTurn = takingTurns();
  let reader: ReadableStreamDefaultReader<unknown> | undefined = this.getReader();
  const finish = (): void => (reader = void reader?.releaseLock());

  return {
    next: () =>
      inTurn(async () => {
        let result;
        try {
          return (result = (await reader?.read()) ?? { done: true, value: undefined }) as IteratorResult<unknown>;
        } finally {
          if (!result || result.done) finish();
        }
      }),
    return: (value: unknown) =>
      inTurn(async () => {
        const cancelled = options?.preventCancel ? undefined : reader?.cancel(value);
        finish();
        await cancelled;
        return { done: true, value };
      }),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Lets `for await` read `stream`, in a host whose streams do not allow it, or whose own way `fails`. */
export function iterable<Stream extends object>(stream: Stream, fails?: boolean): Stream {
  const key = Symbol.asyncIterator as symbol | undefined;
  if (key && (fails || !(key in stream))) addMethods(stream, { values, [key]: values });
  return stream;
}
