// Bytes, strings and probes for the cases, made without any web API.

export const fromHex = (hex) => new Uint8Array((hex.match(/\w\w/g) || []).map((pair) => parseInt(pair, 16)));

export function utf8(text) {
  const escapes = encodeURIComponent(text).match(/%..|./g) || [];
  return new Uint8Array(escapes.map((unit) => (unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0))));
}

export function utf16(text, { bigEndian = false } = {}) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), !bigEndian);
  return new Uint8Array(view.buffer);
}

/** Bytes whose period is a prime, so that a chunk read from the wrong offset shows. */
export function pattern(length) {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = i % 251;
  return bytes;
}

export function concat(chunks) {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

export function detach(buffer) {
  if (buffer.transfer) buffer.transfer();
  else if (typeof structuredClone === 'function') structuredClone(buffer, { transfer: [buffer] });
  else new MessageChannel().port1.postMessage(null, [buffer]);
}

/** An object that converts to `value`, and notes `name` in `log` when it does. */
export function probe(log, name, value) {
  const convert = () => {
    log.push(name);
    return value;
  };
  return { toString: convert, valueOf: convert };
}

/** A dictionary that notes in `log` when a member is read, and again when it is converted. */
export function probeDictionary(log, members) {
  const dictionary = {};
  Object.keys(members).forEach((name) => {
    Object.defineProperty(dictionary, name, {
      get() {
        log.push(`get ${name}`);
        return probe(log, name, members[name]);
      },
    });
  });
  return dictionary;
}

export function unconvertible(error) {
  const convert = () => {
    throw error;
  };
  return { toString: convert, valueOf: convert };
}
