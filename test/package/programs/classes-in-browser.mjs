import { countClasses, readAcrossEntries } from './portable-entries.mjs';
import 'file-api-polyfill/testing/setup';

globalThis.report = readAcrossEntries().then((text) => ({ counts: countClasses(), text }));
