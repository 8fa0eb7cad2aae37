// Makes Files, reads them and sends them every way. Prints, for each, "right", "wrong: …" or the error.
const { createHash } = require('node:crypto');
const buffer = require('node:buffer');
const fs = require('node:fs');
const { MessageChannel, receiveMessageOnPort } = require('node:worker_threads');

const { dist, force, origin, paths } = JSON.parse(process.argv.at(-1));
const api = require(`${dist}/ponyfill.js`);
const { openFile } = require(`${dist}/node.js`);

const echo = (body) => fetch(`${origin}/echo`, { method: 'POST', body });
const bodyOf = async (message) => (await message).arrayBuffer();

/** By hand, so that the parser is not among what is tried. */
async function sendInForm(blob, ...filename) {
  const form = new FormData();
  form.append('file', blob, ...filename);
  const body = Buffer.from(await bodyOf(echo(form)));
  const start = body.indexOf('\r\n\r\n');
  const head = body.toString('utf8', 0, start);
  if (!head.includes(`filename="${filename[0] ?? blob.name}"`)) return Buffer.from(head);
  return body.subarray(start + 4, body.lastIndexOf('\r\n--'));
}

function throughPort(value) {
  const { port1, port2 } = new MessageChannel();
  try {
    port1.postMessage(value);
    return receiveMessageOnPort(port2).message;
  } finally {
    port1.close();
  }
}

const bytesOf = (value) => value.arrayBuffer?.() ?? Buffer.from(`no Blob: ${JSON.stringify(value)}`);

const ways = {
  'read': (file) => file.arrayBuffer(),
  'read by FileReader': (file) => api.readAsArrayBuffer(file),
  'read by FileReaderSync': (file) => new api.FileReaderSync().readAsArrayBuffer(file),
  'sent as a body': (file) => bodyOf(echo(file)),
  'sent as a body, sliced': (file) => bodyOf(echo(file.slice(0, file.size))),
  'sent as a body, by toNative': (file) => bodyOf(echo(api.toNative(new api.Blob([file])))),
  'sent in a form': (file) => sendInForm(file),
  'renamed in a form': (file) => sendInForm(file, 'other.bin'),
  'a part of the global Blob': (file) => new Blob([file]).arrayBuffer(),
  "a part of node:buffer's Blob": (file) => new buffer.Blob([file]).arrayBuffer(),
  "FileReaderSync on the host's Blob of it": (file) => new api.FileReaderSync().readAsArrayBuffer(new buffer.Blob([file])),
  'cloned': (file) => bytesOf(structuredClone(file)),
  'posted': (file) => bytesOf(throughPort(file)),
  'behind a URL': async (file) => {
    const url = URL.createObjectURL(file);
    return bodyOf(fetch(url)).finally(() => URL.revokeObjectURL(url));
  },
};

const digest = (bytes) => createHash('sha1').update(new Uint8Array(bytes)).digest('hex');

async function main() {
  api.install({ force });
  const content = fs.readFileSync(paths.small);
  const files = {
    'a File in memory': [new File([content], 'a.bin'), content],
    'a small disk file': [await openFile(paths.small), content],
    'a large disk file': [await openFile(paths.large), fs.readFileSync(paths.large)],
  };
  const results = [];
  for (const [kind, [file, expected]] of Object.entries(files)) {
    const right = digest(expected);
    for (const [way, use] of Object.entries(ways)) {
      try {
        const bytes = await use(file);
        const outcome = digest(bytes) === right ? 'right' : `wrong: ${Buffer.from(bytes).toString('latin1', 0, 80)}`;
        results.push({ kind, way, outcome });
      } catch (error) {
        results.push({ kind, way, outcome: `${error.name}: ${error.message}` });
      }
    }
  }
  console.log(JSON.stringify(results));
}

main();
