const MAX_ROWS = 500;

const frame = document.querySelector('#log-frame');
const log = document.querySelector('#log');

export function logEvent(implementation, file, { type, loaded, total }) {
  // Someone who has scrolled up to read is left there.
  const isAtEnd = frame.scrollHeight - frame.scrollTop - frame.clientHeight < 4;
  const row = log.insertRow();
  row.dataset.event = type;
  for (const text of [implementation, file.name, type, `${loaded}/${total}`]) row.insertCell().textContent = text;
  if (log.rows.length > MAX_ROWS) log.deleteRow(0);
  if (isAtEnd) frame.scrollTop = frame.scrollHeight;
}

export function clearLog() {
  log.replaceChildren();
}
