import { dispatch, EventBase, keepCurrentTarget } from '../platform/events.js';
import { isWorkingProgressEvent } from '../platform/probes.js';
import { globalScope, isObject } from '../platform/runtime.js';
import { requireArguments, toDictionary, toDOMString, toDouble } from '../webidl/conversions.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';

export interface ProgressEventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
  lengthComputable?: boolean;
  loaded?: number;
  total?: number;
}

export interface ProgressEvent<Target extends EventTarget = EventTarget> extends Event {
  readonly lengthComputable: boolean;
  readonly loaded: number;
  readonly total: number;
  readonly target: Target | null;
}

const argumentNames = ['type'];
const context = 'ProgressEvent constructor: argument 2 (eventInitDict)';

/** https://xhr.spec.whatwg.org/#interface-progressevent */
class FallbackProgressEvent extends EventBase {
  #lengthComputable = false;
  #loaded = 0;
  #total = 0;

  constructor(type: string, eventInitDict: ProgressEventInit | undefined = undefined) {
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

const Host = globalScope.ProgressEvent;

export const ProgressEvent: {
  prototype: ProgressEvent;
  new (type: string, eventInitDict?: ProgressEventInit): ProgressEvent;
} = Host?.prototype instanceof EventBase && isWorkingProgressEvent(Host) ? Host : FallbackProgressEvent;

/** @internal https://w3c.github.io/FileAPI/#fire-a-progress-event */
export function fireProgressEvent(target: EventTarget, type: string, loaded: number, total: number): void {
  dispatch(target, new ProgressEvent(type, { lengthComputable: true, loaded, total }));
}
