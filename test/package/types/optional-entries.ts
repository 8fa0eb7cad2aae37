import 'file-api-polyfill/testing/setup';
import { type Blob, File, FileReader } from 'file-api-polyfill';
import { type ConformanceResult, runConformance } from 'file-api-polyfill/conformance';
import * as legacy from 'file-api-polyfill/legacy';
import { openFile, type OpenFileOptions, openFileSync } from 'file-api-polyfill/node';
import { type ControlledFile, controlledFile, dropFiles, selectFiles } from 'file-api-polyfill/testing';
import { is } from './is.js';

const options: OpenFileOptions = { name: 'a.txt', type: 'text/plain', lastModified: new Date() };
is<Promise<File>>()(openFile('a.txt', options));
is<File>()(openFileSync(new URL('file:///a.txt')));

const controlled = controlledFile(['abc'], 'a.txt');
is<ControlledFile>()(controlled);
is<Promise<void>>()(controlled.deliver(1));
controlled.fail('NotFound');
// @ts-expect-error Not one of the standard's failure reasons.
controlled.fail('Broken');
new FileReader().readAsText(controlled);

declare const input: EventTarget;
selectFiles(input, controlled);
dropFiles(input, [controlled, new File([], 'b.txt')]);

const old = new legacy.File(['a'], 'a.txt');
old satisfies File;
old.slice() satisfies Blob;
old.close();
is<boolean>()(new legacy.Blob().isClosed);
is<Date>()(old.lastModifiedDate);
is<string>()(legacy.createFor(old));

is<Promise<ConformanceResult>>()(runConformance({ File }, { grep: /name/, onResult: ({ status }) => status }));
