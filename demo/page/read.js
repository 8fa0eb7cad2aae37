const eventTypes = ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend'];

/** A result is held in memory whole, so these bound what one file can cost. */
const TEXT_LIMIT = 256e6;
const IMAGE_LIMIT = 32e6;

/**
 * Reads an image as a data URL, and anything else as text. The same code drives either implementation.
 * It resolves at `loadend`, with `size` as the number of bytes that were asked for.
 */
export function read(file, { FileReader, adopt }, { encoding, signal, onEvent }) {
  return new Promise((resolve) => {
    const isImage = file.type.startsWith('image/') && file.size <= IMAGE_LIMIT;
    const blob = file.size > TEXT_LIMIT ? adopt(file).slice(0, TEXT_LIMIT, file.type) : adopt(file);
    const reader = new FileReader();
    const abort = () => reader.abort();

    for (const type of eventTypes) reader.addEventListener(type, onEvent);
    reader.addEventListener('loadend', () => {
      signal.removeEventListener('abort', abort);
      resolve({ result: reader.result, error: reader.error, isImage, size: blob.size });
    });
    signal.addEventListener('abort', abort);

    if (isImage) reader.readAsDataURL(blob);
    else reader.readAsText(blob, encoding || undefined);
  });
}
