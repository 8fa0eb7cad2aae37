// Harm that a host allows no fix for. docs/limits.md has the same rows, and limits.test.js holds the two equal.
//
// Each case is an exception as compare.js takes it, for the "force" way. It has to happen in every environment that it
// names, or the gate fails.

const withRuntimeBlob = /^(node-|bun|deno|jest-..-(node|jsdom-undici|fixed-jsdom)|vitest-node)/;
const withJoinedChains = new RegExp(`^(?!node-20-first)${withRuntimeBlob.source}`);

export const limits = [
  {
    limit: "A blob that is not one of the host's own kind is refused, or taken for `[object Blob]` or `{}`, by a "
      + "frame's APIs, by an API that is not bridged, and by a class or function taken before forcing",
    reason: "A host knows its blobs by a slot that only it can give, when it makes one. A ponyfill blob from before "
      + "forcing has none, nor has one with a part on disk or of another implementation, or one of over "
      + '256 MiB in Node, Deno or a test DOM',
    wayRound: 'Force first, or pass `toNative(blob)`',
    cases: [{ environments: /^chromium-ponyfill$/, scenarios: /(earlier|frame).*: a ponyfill File/ }],
  },
  {
    limit: 'Once there is such a blob, a message that a same-origin frame posts to the window has the window as its '
      + '`source`',
    reason: "The window's `postMessage` must then be bridged, and a browser takes the source from the calling script",
    wayRound: 'Force first, or use a `MessageChannel`',
    cases: [{ environments: /^chromium-ponyfill$/, scenarios: /^a frame's message has the frame as its source$/ }],
  },
  {
    limit: "A stub on `Blob.prototype` does not reach a blob that the host made, unless it came from a body's `blob()`",
    reason: "The host's prototype comes first in that blob's chain, and our methods read the blob through it",
    wayRound: 'Stub the instance, or wrap it: `new Blob([blob])`',
    cases: [{
      environments: /^(chromium|firefox|webkit|jsdom-as-target|jest-..-jsdom(?!-undici)|vitest-(jsdom|happy-dom))/,
      scenarios: /^a stubbed Blob#text reaches an XMLHttpRequest's Blob$/,
    }],
  },
  {
    limit: 'In Node, Bun and Deno, the `Blob` of `node:buffer` is not the global one. `Object.getPrototypeOf(blob)` is '
      + 'a stand-in for `Blob.prototype`, except in Node 20 when forced before `fetch` or undici has loaded',
    reason: "Libraries look for either class in a blob's chain, so it has to lead through both",
    wayRound: 'Use `instanceof` or `isPrototypeOf`',
    cases: [
      { environments: withJoinedChains, scenarios: /^(File extends Blob|a Blob's prototype is Blob.prototype)$/ },
      {
        environments: withRuntimeBlob,
        scenarios: /^(the global Blob is node:buffer's|constructor: fs.openAsBlob's Blob)$/,
      },
    ],
  },
  {
    limit: 'Under a test DOM, a copy of undici that was loaded before forcing takes a blob for `[object Blob]` if '
      + 'it is version 7 inside a bundle, or version 6 and its `FormData` is given one of Node\'s own blobs',
    reason: "It has kept the DOM's classes, and no install can reach them there",
    wayRound: 'Put the setup line first',
    cases: [
      { environments: /^vitest-(jsdom(?!-vm)|happy-dom)/, scenarios: /^bundled undici 7 loaded earlier/ },
      {
        environments: /^vitest-(jsdom(?!-vm)|happy-dom)/,
        scenarios: /^undici 6 loaded earlier, in a form.*: (node:buffer|fs.openAsBlob|a response)'s Blob$/,
      },
    ],
  },
  {
    limit: "In Bun, a File that Bun made lacks `File.prototype` in its chain, so undici 7's `FormData` names it `blob`",
    reason: "Bun's Files and Blobs share one prototype",
    wayRound: 'Pass the name to `append`',
    cases: [
      {
        environments: /^bun$/,
        scenarios: /^(File.prototype in the chain: .*(earlier|node:|fs\.)|a parsed form's entry is)/,
      },
      {
        environments: /^bun$/,
        scenarios: /undici 7 loaded later, in a form: (a File made earlier|node:buffer's File)$/,
      },
    ],
  },
  {
    limit: 'In Deno, `FileReader` and the constructors read the bytes that a subclass passed to `super()`, and not '
      + 'those of its own `stream()`',
    reason: 'The standard says so, and only Deno calls the method',
    wayRound: 'Read `new Response(file.stream())`',
    cases: [{
      environments: /^deno$/,
      scenarios: /^(readAs|part of|whatwg-fetch|.*renamed).*: a subclass with its own stream/,
    }],
  },
  {
    limit: "With another realm as `target`, readers, their events and their results are the importing realm's: they "
      + "fail that window's `instanceof`, and a reader refuses its events and does not work behind a Proxy",
    reason: 'One set of classes serves every target, and a class has one base',
    wayRound: 'Evaluate `polyfill.min.js` in that window',
    cases: [{
      environments: /^jsdom-as-target$/,
      scenarios: /^(a read's event is|a reader's result is|a FileReader (is an|behind)|a load event fired by hand)/,
    }],
  },
  {
    limit: 'In Chromium 64, `Function.prototype.toString.call` throws for a bridged function such as `fetch`',
    reason: 'The function is a Proxy, which that engine cannot print',
    wayRound: 'Use `String(fetch)` or `fetch.toString()`',
    cases: [{ environments: /^chromium-64$/, scenarios: /^fetch still reads as native code$/, error: /^TypeError/ }],
  },
];

export const exceptions = limits.flatMap(({ limit, cases }) => cases.map((it) => ({ limit, way: 'force', ...it })));
