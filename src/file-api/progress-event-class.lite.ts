import { lackingClass } from '../platform/lacking.js';
import { globalScope } from '../platform/runtime.js';
import type { ProgressEventConstructor } from './progress-event.js';

export const ProgressEventClass: ProgressEventConstructor = globalScope.ProgressEvent ?? lackingClass('ProgressEvent');
