// The process of one implementation: answers each job it is sent with the outcome.
import { measure } from '../workload/measure.js';
import { implementations } from './node-implementations.js';

const [name, diskFile] = process.argv.slice(2);
const api = name === 'floor' ? null : await implementations[name]();

process.on('message', async (id) => process.send(await measure(api, id, { diskFile })));
process.on('disconnect', () => process.exit());
process.send('ready');
