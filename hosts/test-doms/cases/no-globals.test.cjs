const { expect, it } = require('@jest/globals');

it('tells Files apart where Jest injects no globals', () => {
  const file = (text, lastModified) => new File([text], 'a.txt', { lastModified });
  expect([file('a', 1)]).toEqual([file('a', 2)]);
  expect([file('a', 1)]).not.toEqual([file('b', 1)]);
  expect(file('a', 1)).toEqual(new (require('node:buffer').File)(['a'], 'a.txt'));
});
