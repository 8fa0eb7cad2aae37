// The bridges that serialize a value with blobs in it.
import { equal } from '../../../spec-tests/harness/assert.js';
import { checkBlob, checkFile, eventOf } from './sample.js';
import { scope } from './scope.js';

const resultOf = (request) => eventOf(request, 'success').then(() => request.result);

export function defineClones(it, options) {
  // Apart, because some hosts can clone their own Blob but not their own File.
  defineFor((title, ...rest) => it(`${title}, of a File`, ...rest), (file) => file, checkFile, options);
  defineFor((title, ...rest) => it(`${title}, of a Blob`, ...rest), (file) => file.slice(), checkBlob, options);
}

function defineFor(it, payloadOf, check, { newEchoWorker, splitsRepeatedBlobs }) {
  function messageOf(file) {
    const payload = payloadOf(file);
    return { list: [payload], map: new Map([['same', payload]]), count: 1 };
  }

  async function checkMessage({ list, map, count }) {
    await check(list[0]);
    equal(count, 1);
    // Such a host gives two objects for its own blob too, if a message holds it twice.
    if (splitsRepeatedBlobs) await check(map.get('same'));
    else equal(map.get('same'), list[0]);
  }

  async function exchange(sender, receiver, file, ...args) {
    sender.postMessage(messageOf(file), ...args);
    await checkMessage((await eventOf(receiver, 'message')).data);
  }

  it('structuredClone', ['structuredClone'], (file) => checkMessage(structuredClone(messageOf(file))));

  it('postMessage to the window', ['document'], (file) => exchange(scope, scope, file, '*'));

  it('postMessage to a port', ['MessageChannel'], (file) => {
    const { port1, port2 } = new MessageChannel();
    port2.start();
    return exchange(port1, port2, file).finally(() => port1.close());
  });

  it('postMessage to a BroadcastChannel', ['BroadcastChannel'], (file) => {
    const channels = [new BroadcastChannel('files'), new BroadcastChannel('files')];
    return exchange(...channels, file).finally(() => channels.forEach((channel) => channel.close()));
  });

  it('postMessage to a worker and back', newEchoWorker ? [] : ['Worker'], (file) => {
    const worker = newEchoWorker ? newEchoWorker() : new Worker('/echo-worker.js');
    return exchange(worker, worker, file).finally(() => worker.terminate());
  });

  it('postMessage to a service worker and back', ['document', 'navigator.serviceWorker'], async (file) => {
    await navigator.serviceWorker.register('/echo-worker.js');
    const { active } = await navigator.serviceWorker.ready;
    await exchange(active, navigator.serviceWorker, file);
  });

  it('IndexedDB add, put and update', ['indexedDB'], async (file) => {
    const opening = indexedDB.open(`files-${Math.random()}`);
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    const database = await resultOf(opening);
    const begin = () => database.transaction('files', 'readwrite').objectStore('files');

    const store = begin();
    store.add(messageOf(file), 1);
    store.put(messageOf(file), 2);
    store.put('to be updated', 3);
    store.openCursor(3).onsuccess = ({ target }) => target.result.update(messageOf(file));
    await eventOf(store.transaction, 'complete');

    const messages = await resultOf(begin().getAll());
    equal(messages.length, 3);
    for (const message of messages) await checkMessage(message);
    database.close();
  });

  it('history state', ['history'], async (file) => {
    for (const method of ['pushState', 'replaceState']) {
      history[method]({ [method]: messageOf(file) }, '');
      await checkMessage(history.state[method]);
    }
  });
}
