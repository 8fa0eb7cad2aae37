// Holds `missingFeatures()` to what `install()` then does. It runs inside every kind of host, so it uses little.
import { missingFeatures } from 'file-api-polyfill/detect';

const scope = typeof globalThis === 'object' ? globalThis : self;

const features = [
  ...['Blob', 'File', 'FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent'],
  ...['text', 'bytes', 'arrayBuffer', 'stream', 'textStream'].map((name) => `Blob.prototype.${name}`),
  ...['URL.createObjectURL', 'URL.revokeObjectURL'],
];

const valueAt = (path) => path.split('.').reduce((holder, key) => holder?.[key], scope);

function changesFromNow() {
  // A reader that refuses the global Blob may be mended where it stands, and that adds the feature too.
  const partsOf = (path) => (path === 'FileReader' ? [path, 'FileReader.prototype.readAsText'] : [path]).map(valueAt);
  const before = features.map(partsOf);
  return () => features.filter((path, index) => partsOf(path).some((part, at) => part !== before[index][at]));
}

const ownNames = () => [scope, valueAt('Blob'), valueAt('Blob.prototype'), valueAt('URL')]
  .map((holder) => String(Object.getOwnPropertyNames(Object(holder)).sort())).join();

/** Call this before a plain install, and the function that it returns after. That gives what is wrong, if anything. */
export function checkDetection() {
  const changes = changesFromNow();
  const names = ownNames();
  let named;
  try {
    named = String(missingFeatures().sort());
  } catch (error) {
    return () => `missingFeatures() threw ${error}`;
  }
  if (changes().length > 0 || ownNames() !== names) return () => 'missingFeatures() changed the scope.';
  return () => {
    const added = String(changes().sort());
    return added === named ? undefined : `missingFeatures() named [${named}], and install() added [${added}].`;
  };
}
