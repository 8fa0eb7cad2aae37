// Harm that a host allows no fix for. docs/limits.md has the same rows, and limits.test.js holds the two equal.
//
// Each case is an exception as compare.js takes it, for the "force" way. It has to happen in every environment that it
// names, or the gate fails.

const withRuntimeBlob = /^(node-|bun|deno|jest-..-(node|jsdom-undici|fixed-jsdom)|vitest-node)/;
const withDOMsBlob = /^(vitest-(jsdom(?!-vm)|happy-dom)|happy-dom)/;
const withJoinedChains = new RegExp(`^(?!node-20-first)${withRuntimeBlob.source}`);

export const limits = [
  {
    limit: "A frame's APIs, APIs that are not bridged, and functions taken before forcing do not know a blob that is "
      + 'not real',
    reason: 'Only the host can make a real blob',
    wayRound: 'Force first, or pass `toNative(blob)`',
    cases: [{ environments: /^chromium-ponyfill$/, scenarios: /(earlier|frame).*: a ponyfill File/ }],
  },
  {
    limit: "Once such a blob exists, a same-origin frame's message to the window has the window as its `source`",
    reason: "`postMessage` is then bridged, and the source is the calling script's",
    wayRound: 'Force first, or use a `MessageChannel`',
    cases: [{ environments: /^chromium-ponyfill$/, scenarios: /^a frame's message has the frame as its source$/ }],
  },
  {
    limit: "A stub on `Blob.prototype` does not reach a blob that the host made, unless it came from a body's `blob()`",
    reason: "The host's prototype comes first in its chain",
    wayRound: 'Stub the instance, or wrap it: `new Blob([blob])`',
    cases: [{
      environments:
        /^(chromium|firefox|webkit|jsdom-as-target|jest-..-jsdom(?!-undici)|vitest-(jsdom|happy-dom)|happy-dom)/,
      scenarios: /^a stubbed Blob#text reaches an XMLHttpRequest's Blob$/,
    }],
  },
  {
    limit: "In Node, Bun and Deno, `node:buffer`'s `Blob` is not the global one, and `Object.getPrototypeOf(blob)` may "
      + 'be a stand-in for `Blob.prototype`',
    reason: "Libraries look for either class in a blob's chain",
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
    limit: 'Under a test DOM, an undici that loaded first may send `[object Blob]`: a bundled version 7, or version '
      + "6 with Node's own blob in a form",
    reason: "It has kept the DOM's classes",
    wayRound: 'Put the setup line first',
    cases: [
      { environments: withDOMsBlob, scenarios: /^bundled undici 7 loaded earlier/ },
      {
        environments: withDOMsBlob,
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
        environments: /^bun(-test)?$/,
        scenarios: /^(File.prototype in the chain: .*(earlier|node:|fs\.)|a parsed form's entry is)/,
      },
      {
        environments: /^bun(-test)?$/,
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
    limit: "With another realm as `target`, readers, events and results fail its `instanceof`. A reader refuses that "
      + "realm's events, and does not work behind a Proxy",
    reason: 'One set of classes serves every target',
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
