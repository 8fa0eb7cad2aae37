import { EventBase, keepCurrentTarget } from '#events';
import { attempt, globalScope, isObject } from '../platform/runtime.js';
import { noMembers, requireArguments, toDictionary, toDOMString, toDouble } from '../webidl/conversions.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import type { ProgressEventConstructor, ProgressEventInit } from './progress-event.js';

const argumentNames = ['type'];
const context = 'ProgressEvent constructor: argument 2 (eventInitDict)';

/** https://xhr.spec.whatwg.org/#interface-progressevent */
class FallbackProgressEvent extends EventBase {
  #lengthComputable = false;
  #loaded = 0;
  #total = 0;

  constructor(type: string, eventInitDict: ProgressEventInit = noMembers) {
    requireArguments(arguments.length, argumentNames, 'ProgressEvent constructor');
    const name = toDOMString(type, 'ProgressEvent constructor: argument 1 (type)');
    const members = toDictionary(eventInitDict, context);
    super(name, { bubbles: !!members.bubbles, cancelable: !!members.cancelable, composed: !!members.composed });

    this.#lengthComputable = !!members.lengthComputable;
    const { loaded } = members;
    if (loaded !== undefined) this.#loaded = toDouble(loaded, `${context} member loaded`);
    const { total } = members;
    if (total !== undefined) this.#total = toDouble(total, `${context} member total`);
  }

  get lengthComputable(): boolean {
    return FallbackProgressEvent.#check(this, 'lengthComputable').#lengthComputable;
  }

  get loaded(): number {
    return FallbackProgressEvent.#check(this, 'loaded').#loaded;
  }

  get total(): number {
    return FallbackProgressEvent.#check(this, 'total').#total;
  }

  static #check(value: unknown, member: string): FallbackProgressEvent {
    if (isObject(value) && #total in value) return value;
    throw illegalInvocation('ProgressEvent', member);
  }
}
defineInterface(FallbackProgressEvent, 'ProgressEvent');
keepCurrentTarget(FallbackProgressEvent.prototype);

const Host = globalScope.ProgressEvent as ProgressEventConstructor;

const isHostUsable = attempt(() => {
  const event = new Host('probe', { loaded: 1 });
  return event instanceof EventBase && event.loaded === 1;
});

export const ProgressEventClass = isHostUsable ? Host : (FallbackProgressEvent as ProgressEventConstructor);
