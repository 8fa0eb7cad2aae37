// The gate's portable scenarios, and its uses with the files of an old browser. It loads ahead of the polyfill.
/* global SETTINGS, FileAPIPolyfill, WebKitBlobBuilder, webkitURL */
import { prepare } from '../../gate/run-scenarios.js';
import { kinds } from '../../gate/scenarios/kinds.js';
import { portable } from '../../gate/scenarios/portable.js';
import { cross, read, request, same, TEXT, TYPE } from '../../gate/scenarios/tools.js';
import { uses } from '../../gate/scenarios/uses.js';

function built(part) {
  const builder = new WebKitBlobBuilder();
  builder.append(part);
  return builder.getBlob(TYPE);
}

const oldKinds = {
  'a chosen file': () => document.querySelector('input').files[0],
  "a BlobBuilder's Blob": () => built(TEXT),
};

const oldUses = {
  'part of a BlobBuilder': async (blob) => same(await read(built(blob)), TEXT),
  'whichever slice() there is': async (blob) =>
    same(await read((blob.slice ?? blob.webkitSlice).call(blob, 3, 6)), 'llo'),
  'a webkitURL': async (blob) => same((await request('GET', webkitURL.createObjectURL(blob))).responseText, TEXT),
  'lastModifiedDate': (file) => same(file.lastModifiedDate > 0, true),
};

const { way, titles, patience } = SETTINGS;
const scenarios = [...portable, ...cross(uses, oldKinds), ...cross(oldUses, { ...kinds, ...oldKinds })];
const chosen = titles ? scenarios.filter(({ title }) => titles.includes(title)) : scenarios;
const run = prepare(chosen, { origin: `http://${location.host}` }, patience);

window.start = () => {
  if (way === 'force') FileAPIPolyfill.install({ force: true });
  return run();
};
