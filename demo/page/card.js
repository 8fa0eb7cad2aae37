// One file's entry in the list. Names and contents are untrusted, so they go in only as text.
const SHOWN_CHARACTERS = 10000;

function formatSize(size) {
  if (size < 1000) return size === 1 ? '1 byte' : `${size} bytes`;
  const units = ['kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(size) / 3), units.length);
  return `${Number((size / 1000 ** power).toFixed(1))} ${units[power - 1]}`;
}

export class Card {
  element = document.querySelector('#card').content.firstElementChild.cloneNode(true);

  constructor(file) {
    this.file = file;
    const date = new Date(file.lastModified);
    this.#part('.name').textContent = file.name;
    this.#part('.size').textContent = formatSize(file.size);
    this.#part('.type').textContent = file.type || 'unknown type';
    this.#part('time').textContent = date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    this.#part('time').dateTime = date.toJSON();
    this.setState('Waiting');
  }

  setState(state) {
    this.state = this.element.dataset.state = this.#part('.state').textContent = state;
  }

  show({ result, error, isImage, size }) {
    this.setState(error ? 'Failed' : 'Done');
    if (error) return this.#note(`${error.name}: ${error.message}`);
    if (size < this.file.size) this.#note(`Only the first ${formatSize(size)} were read.`);
    if (isImage) this.#showImage(result);
    else this.#showText(result);
  }

  #showImage(url) {
    const image = this.#part('img');
    image.onload = () => (image.hidden = false);
    image.onerror = () => this.#note('This browser cannot show the image.');
    image.alt = `Thumbnail of ${this.file.name}`;
    image.src = url;
  }

  #showText(text) {
    // A plain slice would keep the whole string alive.
    const start = [...text.slice(0, SHOWN_CHARACTERS)].join('');
    if (start === '') return this.#note('The file is empty.');
    if (start.includes('\0')) return this.#note('No preview: this is not text in the chosen encoding.');
    Object.assign(this.#part('pre'), { textContent: start, hidden: false });
    if (start.length < text.length) this.#note(`The first ${SHOWN_CHARACTERS.toLocaleString()} characters are shown.`);
    if (start.includes('\ufffd')) this.#note('Some bytes did not decode. Try another encoding.');
  }

  #note(sentence) {
    this.#part('.note').append(`${sentence} `);
  }

  #part(selector) {
    return this.element.querySelector(selector);
  }
}
