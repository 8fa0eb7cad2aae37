// Sends a File through a copy of undici that took Node's classes, or a test DOM's, before a forced install.
const { dist, origin, hasDOM } = JSON.parse(process.argv.at(-1));

if (hasDOM) {
  const { Blob, File } = new (require('happy-dom').Window)({ url: origin });
  Object.assign(globalThis, { Blob, File });
}
const undici = require(hasDOM ? 'undici' : 'undici-node20');
require(`${dist}/ponyfill.js`).install({ force: true });

const echo = async (body) => (await undici.fetch(`${origin}/echo`, { method: 'POST', body })).text();

async function sendInForm(file, ...filename) {
  const form = new undici.FormData();
  form.append('file', file, ...filename);
  const [head, content] = (await echo(form)).split('\r\n\r\n');
  return head.includes(`filename="${filename[0] ?? file.name}"`) ? content.split('\r\n')[0] : head;
}

const ways = {
  'as a body': echo,
  'in a form': (file) => sendInForm(file),
  'renamed in a form': (file) => sendInForm(file, 'other.txt'),
};

Promise.all(Object.entries(ways).map(async ([way, send]) => {
  const outcome = await send(new globalThis.File(['hello'], 'a.txt'))
    .then((text) => (text === 'hello' ? 'right' : `wrong: ${text}`), (error) => `${error.name}: ${error.message}`);
  return { kind: 'a File', way, outcome };
})).then((results) => console.log(JSON.stringify(results)));
