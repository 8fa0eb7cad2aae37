/** Reads a file with `Reader`, and posts the text to the server. */
export function report(Reader, file = new File([Uint8Array.of(0x93, 0x8c, 0x8b, 0x9e)], 'city.txt')) {
  const reader = new Reader();
  reader.onloadend = () => {
    const isOurs = !String(Reader).includes('[native code]');
    void fetch(`/box/${location.pathname.split('/')[1]}`, {
      method: 'POST',
      body: JSON.stringify({ isOurs, text: reader.result, error: reader.error?.message }),
    });
  };
  reader.readAsText(file, 'shift_jis');
}
