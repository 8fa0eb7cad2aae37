import { countClasses, readAcrossEntries } from './portable-entries.mjs';
import 'file-api-polyfill/testing/setup';
import * as node from 'file-api-polyfill/node';
import required from './required-node.cjs';

const File = [node, required.node].map(({ openFileSync }) => openFileSync(process.argv[1]).constructor);
readAcrossEntries().then((text) => console.log(JSON.stringify({ counts: countClasses({ File }), text })));
