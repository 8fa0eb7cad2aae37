import { equal, ok, throws } from '../harness/assert.js';

export default ({ describe, it, Blob, File, FileList, createFileList, textOf }) => {
  describe('FileList', { of: 'FileList', link: '#filelist-section' }, () => {
    const twoFiles = () => [new File(['1'], 'a'), new File(['2'], 'b')];
    const withList = (title, body, needs = []) => it(title, ['createFileList', 'File', ...needs], () => {
      const files = twoFiles();
      return body(createFileList(files), files);
    });

    it('has no public constructor', ['File'], () => {
      throws(() => new FileList(), TypeError);
      throws(() => new FileList(twoFiles()), TypeError);
    });

    it('may be empty', ['createFileList'], () => {
      const list = createFileList([]);
      equal([list.length, list.item(0), list[0]], [0, null, undefined]);
    });

    withList('holds the same File objects, in order', (list, [a, b]) => {
      ok(list instanceof FileList && !Array.isArray(list), 'the list is a FileList and no Array');
      equal([list.length, list.item(0), list.item(1), list[0], list[1]], [2, a, b, a, b]);
    });

    withList('gives null from item() and undefined from an index when out of range', (list) => {
      equal([list.item(2), list.item(-1), list[2], list[-1], 2 in list], [null, null, undefined, undefined, false]);
    });

    withList('converts the argument of item() to an unsigned long', (list, [a, b]) => {
      equal([undefined, null, NaN, Infinity, -0.9, 2 ** 32].map((index) => list.item(index)), [a, a, a, a, a, a]);
      equal(['1', 1.9, true, 2 ** 32 + 1, 1 - 2 ** 32].map((index) => list.item(index)), [b, b, b, b, b]);
      throws(() => list.item(), TypeError);
    });

    withList('refuses a symbol as the argument of item()', (list) => {
      throws(() => list.item(Symbol('s')), TypeError);
    }, ['Symbol']);

    withList("iterates with Array's iterator, and has no other Array method", async (list, files) => {
      equal(FileList.prototype[Symbol.iterator], Array.prototype[Symbol.iterator]);
      equal(Array.from(list), files);
      equal(['forEach', 'keys', 'values', 'entries', 'map'].filter((name) => name in list), []);
      equal(await textOf(new Blob(list)), '12');
    }, ['Symbol']);

    withList('has its indices as its only own properties', (list, [a]) => {
      equal(Reflect.ownKeys(list), ['0', '1']);
      const { value, writable, enumerable, configurable } = Object.getOwnPropertyDescriptor(list, 0);
      equal([value, writable, enumerable, configurable], [a, false, true, true]);
    }, ['Proxy']);

    withList('refuses to have an index or its length assigned', (list, [a, b]) => {
      equal([Reflect.set(list, 0, b), Reflect.set(list, 'length', 0)], [false, false]);
      equal([list[0], list.length], [a, 2]);
    });

    withList('refuses to have an index added, redefined or deleted', (list, [a, b]) => {
      equal([Reflect.set(list, 2, b), Reflect.defineProperty(list, 0, { value: b })], [false, false]);
      equal([Reflect.deleteProperty(list, 0), Reflect.deleteProperty(list, 2)], [false, true]);
      equal([list[0], list[2]], [a, undefined]);
    }, ['Proxy']);

    withList('takes other properties, and stays extensible', (list) => {
      list.note = 'mine';
      equal([list.note, Reflect.preventExtensions(list)], ['mine', false]);
    }, ['Proxy']);

    describe('createFileList()', () => {
      it('takes a snapshot of any iterable', ['polyfill'], () => {
        const files = twoFiles();
        const lists = [createFileList(files), createFileList(new Set(files)), createFileList(createFileList(files))];
        const expected = files.splice(0);
        lists.forEach((list) => equal(Array.from(list), expected));
      });

      it('takes only Files', ['polyfill'], () => {
        [undefined, null, 'ab', twoFiles()[0], [new Blob()], ['a'], [null], [{ name: 'a' }]]
          .forEach((files) => throws(() => createFileList(files), TypeError));
      });
    });
  });
};
