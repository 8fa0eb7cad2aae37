import { equal, ok, rejects, throws } from '../harness/assert.js';
import { unconvertible } from '../harness/data.js';
import { EVENT_TYPES, nextEvent } from '../harness/reading.js';

const READS = { readAsArrayBuffer: 1, readAsBinaryString: 1, readAsText: 1, readAsDataURL: 1 };
const RETURN_PROMISES = ['text', 'arrayBuffer', 'bytes'];

// Each operation maps to its count of required arguments.
const INTERFACES = [
  {
    name: 'Blob',
    args: [],
    readonly: ['size', 'type'],
    operations: { slice: 0, stream: 0, text: 0, arrayBuffer: 0, textStream: 0, bytes: 0 },
  },
  // The Entries API adds webkitRelativePath.
  { name: 'File', args: [[], 'name'], readonly: ['name', 'lastModified'], others: ['webkitRelativePath'] },
  { name: 'FileList', readonly: ['length'], operations: { item: 1 }, instanceNeeds: ['createFileList'] },
  {
    name: 'FileReader',
    args: [],
    readonly: ['readyState', 'result', 'error'],
    writable: EVENT_TYPES.map((type) => `on${type}`),
    operations: { ...READS, abort: 0 },
    constants: ['EMPTY', 'LOADING', 'DONE'],
  },
  { name: 'FileReaderSync', args: [], operations: READS },
];

function flags(object, key) {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  ok(descriptor, `${String(key)} is an own property`);
  return ['writable', 'enumerable', 'configurable'].filter((flag) => descriptor[flag]).join(' ');
}

export default ({ describe, it, api, builtIn, Blob, File, FileReader, FileReaderSync, textOf }) => {
  function describeInterface(shape) {
    const { name, args, readonly = [], writable = [], operations = {}, constants = [] } = shape;
    const { instanceNeeds = [], others = [] } = shape;
    const Interface = api[name];
    const create = () => (args ? new Interface(...args) : api.createFileList([]));
    const strangers = () => [
      undefined, null, 1, {}, Interface.prototype, Object.create(Interface.prototype), Object.create(create()),
      name === 'File' || name === 'FileReader' ? new Blob() : FileReader && new FileReader(),
    ];

    it('has its name and length', () => {
      equal([Interface.name, Interface.length], [name, args ? args.length : 0]);
    });

    it('cannot be called without new', () => {
      throws(() => Interface(...(args || [])), TypeError);
    });

    it('is tied to its prototype', ['lockedPrototype'], () => {
      equal([flags(Interface, 'prototype'), flags(Interface.prototype, 'constructor')], ['', 'writable configurable']);
      equal(Interface.prototype.constructor, Interface);
    });

    it('has its class string', [...instanceNeeds, 'Symbol'], () => {
      equal([String(create()), flags(Interface.prototype, Symbol.toStringTag)], [`[object ${name}]`, 'configurable']);
    });

    it('keeps no state in properties', [...instanceNeeds, 'WeakMap'], () => {
      equal(Object.getOwnPropertyNames(create()), []);
      if (name !== 'FileReader') equal(Object.getOwnPropertySymbols(create()), []);
    });

    it('has no members but those of the IDL', ['polyfill'], () => {
      const members = ['constructor', ...readonly, ...writable, ...Object.keys(operations), ...constants, ...others];
      equal(Object.getOwnPropertyNames(Interface.prototype).sort(), members.sort());
      equal(Object.keys(Interface), constants);
    });

    constants.forEach((constant, value) => it(`${constant} is the constant ${value}`, () => {
      [Interface, Interface.prototype].forEach((o) => equal([o[constant], flags(o, constant)], [value, 'enumerable']));
    }));

    [...readonly, ...writable].forEach((key) => it(`${key} is an accessor with a brand check`, instanceNeeds, () => {
      equal(flags(Interface.prototype, key), 'enumerable configurable');
      const { get, set } = Object.getOwnPropertyDescriptor(Interface.prototype, key);
      equal([get.length, set?.length], [0, writable.includes(key) ? 1 : undefined]);
      strangers().forEach((stranger) => {
        throws(() => get.call(stranger), TypeError);
        if (set) throws(() => set.call(stranger, null), TypeError);
      });
    }));

    if (readonly.length > 0) it('names its accessors', ['functionNames'], () => {
      [...readonly, ...writable].forEach((key) => {
        const { get, set } = Object.getOwnPropertyDescriptor(Interface.prototype, key);
        equal([get.name, set?.name], [`get ${key}`, writable.includes(key) ? `set ${key}` : undefined]);
      });
    });

    Object.keys(operations).forEach((key) => it(`${key}() is a method with a brand check`, instanceNeeds, async () => {
      equal(flags(Interface.prototype, key), 'writable enumerable configurable');
      const method = Interface.prototype[key];
      equal([method.name, method.length], [key, operations[key]]);
      // The brand check comes first, so these are never converted.
      const tooSoon = unconvertible(new Error('converted before the brand check'));
      for (const stranger of strangers()) {
        const call = () => method.call(stranger, key in READS ? new Blob() : tooSoon, tooSoon);
        if (RETURN_PROMISES.includes(key)) await rejects(call(), TypeError);
        else throws(call, TypeError);
      }
    }));

    if (!args) return;
    it('can be subclassed', () => {
      class Child extends Interface {}
      const child = new Child(...args);
      equal([Object.getPrototypeOf(child), child instanceof Interface], [Child.prototype, true]);
      equal(create() instanceof Child, false);
    });
  }

  describe('Web IDL', { of: 'File', link: 'https://webidl.spec.whatwg.org/#js-interfaces' }, () => {
    INTERFACES.forEach((shape) => describe(shape.name, { of: shape.name }, () => describeInterface(shape)));

    it('File inherits from Blob, and Blob from nothing', () => {
      const parents = [File, File.prototype, Blob, Blob.prototype].map((object) => Object.getPrototypeOf(object));
      equal(parents, [Blob, Blob.prototype, builtIn('Function', Blob).prototype, builtIn('Object', Blob).prototype]);
    });

    it('an instance of a subclass of File is read as a File, and sliced to a Blob', async () => {
      class Upload extends File {}
      const upload = new Upload(['abc'], 'name');
      equal([upload.name, await textOf(upload), await textOf(new Blob([upload]))], ['name', 'abc', 'abc']);
      equal(Object.getPrototypeOf(upload.slice()), Blob.prototype);
    });

    it('a Blob stays one when frozen or given another prototype', { of: 'Blob' }, async () => {
      equal(await textOf(Object.freeze(new Blob(['abc'])).slice(1)), 'bc');
      equal(await textOf(Object.setPrototypeOf(new Blob(['abc']), null)), 'abc');
    });

    it("a subclass's own properties do not disturb a FileReader", { of: 'FileReader' }, async () => {
      class Child extends FileReader {}
      const reader = Object.defineProperty(new Child(), 'readyState', { value: 1 });
      reader.readAsText(new Blob(['abc']));
      await nextEvent(reader, 'loadend');
      equal(reader.result, 'abc');
    });

    describe('a TypeError names the method and the argument', () => {
      const symbol = Symbol('s');
      [
        ['Blob constructor', 'argument 1 (blobParts)', () => new Blob('text')],
        ['Blob constructor', 'argument 2 (options)', () => new Blob([], 1)],
        ['Blob constructor', 'endings', () => new Blob([], { endings: 'crlf' })],
        ['Blob constructor', 'blobParts', () => new Blob([symbol]), 'Symbol'],
        ['Blob.slice', 'argument 1 (start)', () => new Blob().slice(symbol), 'Symbol'],
        ['Blob.slice', 'argument 2 (end)', () => new Blob().slice(0, symbol), 'Symbol'],
        ['Blob.slice', 'argument 3 (contentType)', () => new Blob().slice(0, 0, symbol), 'Symbol'],
        ['File constructor', 'argument 1 (fileBits)', () => new File(null, 'name')],
        ['File constructor', 'argument 2 (fileName)', () => new File([], symbol), 'Symbol'],
        ['File constructor', 'fileName', () => new File([])],
        ['File constructor', 'lastModified', () => new File([], 'name', { lastModified: symbol }), 'Symbol'],
        ['FileList.item', 'argument 1 (index)', () => api.createFileList([]).item()],
        ['FileReader.readAsDataURL', 'argument 1 (blob)', () => new FileReader().readAsDataURL('text')],
        ['FileReader.readAsText', 'argument 2 (encoding)', () => new FileReader().readAsText(new Blob(), symbol), 'Symbol'],
        ['FileReaderSync.readAsText', 'argument 1 (blob)', () => new FileReaderSync().readAsText({})],
      ].forEach(([method, argument, action, ...more]) => it(`${method}: ${argument}`, ['polyfill', ...more], () => {
        const { message } = throws(action, TypeError);
        ok(message.startsWith(`${method}: `) && message.includes(argument), message);
      }));
    });
  });
};
