export { isWorkingProgressEvent } from '../install/probes.js';
