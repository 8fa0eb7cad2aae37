import { dispatch, EventBase, EventTargetBase, keepCurrentTarget, mayHaveListeners } from '#events';
import { attempt, globalScope, isObject } from '../platform/runtime.js';
import { noMembers, requireArguments, toDictionary, toDOMString, toDouble } from '../webidl/conversions.js';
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

export interface ProgressEventConstructor {
  prototype: ProgressEvent;
  new (type: string, eventInitDict?: ProgressEventInit): ProgressEvent;
}

type Progress = Pick<ProgressEvent, 'lengthComputable' | 'loaded' | 'total'>;

const method = 'ProgressEvent constructor';
const context = `${method}: argument 2 (eventInitDict)`;

/** https://xhr.spec.whatwg.org/#interface-progressevent */
class FallbackProgressEvent extends EventBase {
  readonly #progress: Progress;

  constructor(type: string, eventInitDict: ProgressEventInit = noMembers) {
    requireArguments(arguments.length, ['type'], method);
    const name = toDOMString(type, `${method}: argument 1 (type)`);
    const members = toDictionary(eventInitDict, context);
    super(name, { bubbles: !!members.bubbles, cancelable: !!members.cancelable, composed: !!members.composed });
    const count = (key: string, value = members[key]): number =>
      value === undefined ? 0 : toDouble(value, `${context} member ${key}`);
    this.#progress = { lengthComputable: !!members.lengthComputable, loaded: count('loaded'), total: count('total') };
  }

  static {
    for (const key of ['lengthComputable', 'loaded', 'total'] as const) {
      Object.defineProperty(this.prototype, key, {
        get(this: unknown) {
          if (isObject(this) && #progress in this) return this.#progress[key];
          throw illegalInvocation('ProgressEvent', key);
        },
        configurable: true,
      });
    }
  }
}
defineInterface(FallbackProgressEvent, 'ProgressEvent');
keepCurrentTarget(FallbackProgressEvent.prototype);

const Host = globalScope.ProgressEvent as ProgressEventConstructor;

const isHostUsable = attempt(() => {
  const target = new EventTargetBase();
  const event = new Host('probe', { loaded: 1 });
  target.dispatchEvent(event);
  return event.target === target && event.loaded === 1;
});

/** The host's, where it has one that a reader can dispatch. */
export const ProgressEvent = (isHostUsable ? Host : FallbackProgressEvent) as ProgressEventConstructor;

/** @internal https://w3c.github.io/FileAPI/#fire-a-progress-event */
export function fireProgressEvent(target: EventTarget, type: string, loaded: number, total: number): void {
  if (!mayHaveListeners(target, type)) return;
  dispatch(target, new ProgressEvent(type, { lengthComputable: true, loaded, total }));
}
