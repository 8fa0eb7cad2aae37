import { FallbackEvent, FallbackEventTarget } from './fallback-events.js';
import { builtin } from './node-builtins.js';
import { attempt, globalScope } from './runtime.js';
import { reportException } from './tasks.js';

const { Event: HostEvent, EventTarget: HostEventTarget } = globalScope;

const hasEvent = attempt(() => new HostEvent('probe').type) === 'probe';

const getEventListeners = builtin('events')?.getEventListeners;

/** What the host's target does, if it can be subclassed and calls its listeners and nothing else. */
const probe = attempt(() => {
  const target = new (class extends HostEventTarget {})();
  const seen: boolean[] = [];
  // happy-dom and workerd call `on…` properties themselves, which would run each handler twice.
  target.onprobe = () => seen.push(false);
  for (let count = 0; count < 2; count++) {
    target.addEventListener('probe', (event: Event) => void seen.push(event.currentTarget === target));
  }
  target.dispatchEvent(new HostEvent('probe'));
  if (seen.length !== 2 || !seen[0]) return undefined;
  return {
    keepsCurrentTarget: seen[1],
    listsListeners: attempt(() => getEventListeners?.(target, 'probe').length) === 2,
  };
});

// Keeps `reader instanceof EventTarget` true where the host has the class but it does not serve.
if (!probe && HostEventTarget?.prototype)
  Object.setPrototypeOf(FallbackEventTarget.prototype, HostEventTarget.prototype);

export const EventBase: typeof Event = hasEvent ? HostEvent : FallbackEvent;
export const EventTargetBase: typeof EventTarget = probe ? HostEventTarget : FallbackEventTarget;

/** Node 20 forgets that an event is being dispatched once its first listener returns. */
const forgetsCurrentTarget = probe?.keepsCurrentTarget === false;

let current: Event | undefined;

/** Mends the host's fault, if it has it, for the events of one class that `dispatch` sends. */
export function keepCurrentTarget(prototype: Event): void {
  if (!forgetsCurrentTarget) return;
  const during = { currentTarget: (event: Event) => event.target, eventPhase: () => 2 };
  for (const [key, valueOf] of Object.entries(during)) {
    Object.defineProperty(prototype, key, {
      get(this: Event) {
        return this === current ? valueOf(this) : Reflect.get(EventBase.prototype, key, this);
      },
      configurable: true,
    });
  }
}

/** False only where the host can tell that an event of `type` would go unheard. */
export function mayHaveListeners(target: EventTarget, type: string): boolean {
  // Node takes anything with a `listeners` method for an EventEmitter.
  return !probe?.listsListeners || 'listeners' in target || getEventListeners?.(target, type).length !== 0;
}

/** Dispatches as the platform does: not through the target's own `dispatchEvent`, and never throwing. */
export function dispatch(target: EventTarget, event: Event): void {
  const outer = current;
  current = event;
  try {
    EventTargetBase.prototype.dispatchEvent.call(target, event);
  } catch (error) {
    reportException(error);
  }
  current = outer;
}
