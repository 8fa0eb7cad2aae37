/* global Zone */
const { controlledFile } = require('file-api-polyfill/testing');

/** Declares the tests of Angular's `fakeAsync`, which only passes its calls on to these. */
module.exports = function describeFakeAsync(equal) {
  const { fakeAsync, flush, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];

  function startRead(file = new File(['abc'], 'a.txt')) {
    const events = [];
    const reader = new FileReader();
    for (const type of ['load', 'error', 'loadend']) reader.addEventListener(type, () => events.push(type));
    reader.readAsText(file);
    return { reader, events };
  }

  describe("In Angular's fakeAsync,", () => {
    for (const [name, advance] of Object.entries({ flush, tick })) {
      it(`${name}() finishes a read`, fakeAsync(() => {
        const { reader, events } = startRead();
        equal(events, []);
        advance();
        equal([events, reader.result], [['load', 'loadend'], 'abc']);
      }));
    }

    it('flush() finishes more reads in turn than it allows timers', fakeAsync(() => {
      let count = 0;
      const next = () => ++count < 50 && startRead().reader.addEventListener('loadend', next);
      next();
      flush();
      equal(count, 50);
    }));

    it('flush() finishes a read of 3 MB', fakeAsync(() => {
      const { reader } = startRead(new Blob([new Uint8Array(3e6)]));
      flush();
      equal(reader.result.length, 3e6);
    }));

    it('promise jobs run before the events, and between them', fakeAsync(() => {
      const { reader, events } = startRead();
      const later = (note) => Promise.resolve().then().then().then(() => events.push(note));
      later('before');
      reader.onload = () => later('between');
      flush();
      equal(events, ['before', 'load', 'between', 'loadend']);
    }));

    it('a read that is left running leaves no timer', () => {
      let reader;
      fakeAsync(() => ({ reader } = startRead()), { flush: false })();
      equal(reader.result, 'abc');
    });

    it('a controlled file stays held', fakeAsync(() => {
      const { reader } = startRead(controlledFile(['abc'], 'a.txt'));
      flush();
      equal(reader.readyState, FileReader.LOADING);
    }));
  });

  it('After fakeAsync, a read takes real time again', async () => {
    const { reader, events } = startRead();
    for (let job = 0; job < 500; job++) await Promise.resolve();
    equal(events, []);
    await new Promise((resolve) => (reader.onloadend = resolve));
    equal(reader.result, 'abc');
  });
};
