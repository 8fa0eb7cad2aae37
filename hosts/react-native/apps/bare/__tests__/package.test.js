// Under React Native's preset, Jest resolves the `react-native` condition but runs on Node.
/* global expect */
import 'file-api-polyfill/polyfill';
import * as ponyfill from 'file-api-polyfill';
import { Blob as LegacyBlob } from 'file-api-polyfill/legacy';
import { openFile } from 'file-api-polyfill/node';
import { controlledFile } from 'file-api-polyfill/testing';

const read = (blob) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(reader.result);
  reader.onerror = () => reject(reader.error);
  reader.readAsText(blob);
});

test('this is the condition under test', () => {
  expect(require.resolve('file-api-polyfill')).toMatch(/react-native\.cjs$/);
});

test("the global FileReader reads the global Blob and the ponyfill's", async () => {
  expect(await Promise.all([read(new Blob(['é'])), read(new ponyfill.Blob(['é']))])).toEqual(['é', 'é']);
});

test('every entry has the same classes', async () => {
  const file = await openFile(__filename);
  expect(await read(file.slice(0, 2))).toBe('//');
  for (const blob of [file, new LegacyBlob([]), controlledFile([], 'a')]) expect(blob).toBeInstanceOf(ponyfill.Blob);
});

test("toNative() gives Node's Blob", async () => {
  expect(await new Response(ponyfill.toNative(new ponyfill.Blob([new Uint8Array([65])]))).text()).toBe('A');
});

test('the setup line works', async () => {
  require('file-api-polyfill/testing/setup');
  const file = controlledFile(['abc'], 'a.txt');
  const reading = read(file);
  await file.finish();
  expect(await reading).toBe('abc');
});
