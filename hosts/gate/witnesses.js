// Harms that a release has done, each with the environments and scenarios that showed it. These have to pass without
// us, so that an upgrade of a host cannot drop one from the gate unseen.

const eachOf = (...lists) =>
  lists.reduce((titles, list) => titles.flatMap((title) => list.map((part) => title + part)));

export const witnesses = [
  [/whatwg-fetch$/, 'a JSON GET'],
  [/fixed-jsdom$/, 'in a form sent by fetch: a Blob'],
  [
    /^node-(20|newest)$/,
    ...eachOf(['undici 6 loaded ', 'undici 7 loaded '], ['earlier', 'later'], [', as a body: a Blob']),
  ],
  [/^node-20$/, "in a form sent by fetch: a third party's lazy File"],
  [/^(node-|chromium$|firefox$|webkit$)/, 'a clone of an Error subclass that holds a File'],
  [/^(jest-..-jsdom|vitest-jsdom)$/, 'a faked size, from Object.fromEntries', 'a faked size, from values()'],
  [/^vitest-jsdom$/, ...eachOf(['fake timers, a read and '], ['runAllTimers()', 'advanceTimersByTimeAsync()'])],
  [/^webkit$/, 'a stream as a body', 'a stream through a decoder'],
  [/^webkit$/, 'text from textStream(), or else from a decoder, piped on'],
  [/^(chromium|firefox)$/, 'a BYOB read'],
  [/^(chromium|firefox|webkit|jest-..-jsdom|vitest-jsdom)$/, "a frame's FileReader: a File"],
  [/^(node-newest|jest-..-jsdom|vitest-(jsdom|happy-dom))$/, 'size and type: a File behind a Proxy'],
  [/^vitest-happy-dom$/, 'new FileList()'],
];

/** These have to pass under force, though the host alone fails them, always or at times. */
export const gains = [
  [/global-jsdom$/, 'sent by XMLHttpRequest: a File'],
  [/^(node-|vitest-|jest-..-(node|fixed)|chromium$|firefox$|bun|deno)/, 'a range of a blob URL'],
  [
    /^(jest|vitest)-.*dom(?!-vm)/,
    ...eachOf(['fake timers, a read and '], ['runAllTimersAsync()', 'advanceTimersByTimeAsync()']),
    'fake timers, a read of 3 MB and runAllTimersAsync()',
    'fake timers, none left after a read',
  ],
  [/^(jest|vitest|webkit)/, "a stream's chunks are Uint8Arrays", 'a BYOB read'],
];
