import { EventBase, EventTargetBase, forgetsCurrentTarget } from '#event-classes';
import { reportException } from './tasks.js';

export { EventBase, EventTargetBase, mayHaveListeners } from '#event-classes';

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
