import { Card } from './card.js';
import { encodings } from './encodings.js';
import { clearLog, logEvent } from './event-log.js';
import { hasNativeReader, implementations } from './implementations.js';
import { read } from './read.js';

const $ = (selector) => document.querySelector(selector);

let files = [];
let currentRun;

/** `aria-disabled`, because `disabled` would take the keyboard's focus away. */
function setStatus(text, isReading) {
  $('#status').textContent = text;
  $('#cancel').setAttribute('aria-disabled', !isReading);
  $('#again').setAttribute('aria-disabled', false);
}

async function readInto(card, name, encoding, signal) {
  const onEvent = (event) => {
    logEvent(name, card.file, event);
    if (event.type === 'progress') $('#progress').value = event.loaded / event.total;
    if (event.type === 'load') $('#progress').value = 1;
  };
  card.setState('Reading');
  setStatus(`Reading ${card.file.name}`, true);
  $('#progress').value = 0;
  const outcome = await read(card.file, implementations[name], { encoding, signal, onEvent });
  if (!signal.aborted) card.show(outcome);
}

/** Reads the files one at a time, which bounds the memory in use. It ends any earlier run. */
async function readFiles(chosen = files) {
  if (chosen.length === 0) return;
  files = [...chosen];
  currentRun?.abort();
  const run = (currentRun = new AbortController());
  const { signal } = run;
  const name = $('[name=implementation]:checked').value;
  const encoding = $('#encoding').value;
  const cards = files.map((file) => new Card(file));
  $('#files').replaceChildren();
  for (const card of cards) $('#files').append(card.element);

  for (const card of cards) {
    if (!signal.aborted) await readInto(card, name, encoding, signal);
    if (signal.aborted) card.setState('Cancelled');
  }
  if (run !== currentRun) return;
  const done = cards.filter((card) => card.state === 'Done');
  setStatus(signal.aborted ? 'Cancelled' : `Read ${done.length} of ${cards.length}`, false);
}

for (const [label, names] of Object.entries(encodings)) {
  const group = Object.assign(document.createElement('optgroup'), { label });
  group.append(...names.map((name) => new Option(name)));
  $('#encoding').append(group);
}
$('[value=native]').disabled = !hasNativeReader;

$('#picker').addEventListener('change', ({ target }) => {
  readFiles(target.files);
  // Otherwise choosing the same file again would fire no event.
  target.value = '';
});
$('#implementation').addEventListener('change', () => readFiles());
$('#encoding').addEventListener('change', () => readFiles());
$('#again').addEventListener('click', () => readFiles());
$('#cancel').addEventListener('click', () => currentRun?.abort());
$('#clear').addEventListener('click', clearLog);

// The whole page takes drops, so that a near miss does not navigate to the file.
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    $('#drop-zone').classList.toggle('active', type === 'dragover');
    if (type === 'drop') readFiles(event.dataTransfer.files);
  });
}
