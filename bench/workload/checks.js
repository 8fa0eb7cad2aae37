// What makes a result right. Every check throws an Error that gives the reason.
export class Wrong extends Error {}

function checkString(actual, expected) {
  if (actual === expected) return;
  if (typeof actual !== 'string') throw new Wrong('the result is not a string');
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const show = (text) => (at < text.length ? `U+${text.charCodeAt(at).toString(16).padStart(4, '0')}` : 'the end');
  throw new Wrong(`character ${at} is ${show(actual)}, not ${show(expected)}`);
}

function checkBytes(chunks, expected) {
  let at = 0;
  for (const chunk of chunks) {
    const bytes = ArrayBuffer.isView(chunk) ? chunk : new Uint8Array(chunk);
    for (let i = 0; i < bytes.length; i++) {
      if (bytes[i] !== expected[at + i]) throw new Wrong(`byte ${at + i} differs`);
    }
    at += bytes.length;
  }
  if (at !== expected.length) throw new Wrong(`${at} bytes came back, not ${expected.length}`);
}

/** `pieces` are the chunks of the expected bytes, or one string for each that is expected. */
export function checkResult(pieces, expected) {
  if (expected instanceof Uint8Array) return checkBytes(pieces, expected);
  expected.forEach((text, index) => checkString(pieces[index], text));
}

export async function chunksOf(stream) {
  const reader = stream.getReader();
  const chunks = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) chunks.push(step.value);
  return chunks;
}

// A skipped copy gives the right bytes too, so these write to what the user holds and then read the Blob again.
function unchangedBy(reason, scribble) {
  return async ({ Blob }, size) => {
    const input = new Uint8Array(size).fill(0x61);
    const blob = new Blob([input]);
    await scribble(blob, input);
    if (await blob.text() !== 'a'.repeat(size)) throw new Wrong(reason);
  };
}

export const copiesInput = unchangedBy('the Blob does not copy its input', (blob, input) => input.fill(0));

export const copiesBuffer = unchangedBy('arrayBuffer() hands out the Blob\'s own buffer', async (blob) => {
  new Uint8Array(await blob.arrayBuffer()).fill(0);
});

export const copiesChunks = unchangedBy('stream() hands out the Blob\'s own buffer', async (blob) => {
  for (const chunk of await chunksOf(blob.stream())) chunk.fill(0);
});
