import { FallbackEvent, FallbackEventTarget } from './fallback-events.js';
import { attempt, globalScope } from './runtime.js';
import { reportException } from './tasks.js';

// A class needs its base when it is defined, so these probes cannot wait for the first use.

const { Event: HostEvent, EventTarget: HostEventTarget } = globalScope as typeof globalThis;

/** What the host's target does, if it can be subclassed and calls its listeners and nothing else. */
const probe = attempt(() => {
  const target: EventTarget & { onprobe?: unknown } = new (class extends HostEventTarget {})();
  const seen: boolean[] = [];
  // A target that calls `on…` properties itself would run each handler twice.
  target.onprobe = () => seen.push(false);
  for (let count = 0; count < 2; count++) {
    target.addEventListener('probe', (event) => void seen.push(event.currentTarget === target));
  }
  target.dispatchEvent(new HostEvent('probe'));
  return seen.length === 2 && seen[0] ? { keepsCurrentTarget: seen[1] } : undefined;
});

// Keeps `reader instanceof EventTarget` true where the host has the class but it does not serve.
if (!probe && HostEventTarget?.prototype) {
  Object.setPrototypeOf(FallbackEventTarget.prototype, HostEventTarget.prototype);
}

const hasEvent = attempt(() => {
  const event = new HostEvent('probe');
  // The fallback target must be able to say that it is the event's target.
  if (!probe) Object.defineProperty(event, 'target', { value: null, configurable: true });
  event.stopPropagation();
  return event.type === 'probe';
});

export const EventBase: typeof Event = hasEvent ? HostEvent : (FallbackEvent as unknown as typeof Event);
export const EventTargetBase: typeof EventTarget = probe ? HostEventTarget : FallbackEventTarget;

/** Whether the host forgets that an event is being dispatched once its first listener returns. */
const forgetsCurrentTarget = probe?.keepsCurrentTarget === false;

/** False only where the host can tell that an event of `type` would go unheard. */
export const mayHaveListeners: (target: EventTarget, type: string) => boolean = () => true;

let current: Event | undefined;

/** Mends a host that forgets the current target, for the events of one class that `dispatch` sends. */
export function keepCurrentTarget(prototype: Event): void {
  if (!forgetsCurrentTarget) return;
  const during = { currentTarget: (event: Event) => event.target, eventPhase: () => 2 };
  for (const [key, valueOf] of Object.entries(during)) {
    Object.defineProperty(prototype, key, {
      get(this: Event): unknown {
        return this === current ? valueOf(this) : Reflect.get(EventBase.prototype, key, this);
      },
      configurable: true,
    });
  }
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
