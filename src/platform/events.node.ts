import { EventTargetBase } from './events.js';
import { builtin } from './node-builtins.js';
import { attempt, once } from './runtime.js';

export { dispatch, EventBase, EventTargetBase, keepCurrentTarget } from './events.js';

/** Node's, if it knows the targets in use. A test DOM's are strange to it. */
const listenerLister = once(() =>
  attempt(() => {
    const list = builtin('events')?.getEventListeners;
    const target = new EventTargetBase();
    target.addEventListener('probe', () => undefined);
    return list?.(target, 'probe').length === 1 ? list : undefined;
  }),
);

/** False only where the host can tell that an event of `type` would go unheard. */
export function mayHaveListeners(target: EventTarget, type: string): boolean {
  // Node takes anything with a `listeners` method for an EventEmitter.
  return 'listeners' in target || listenerLister()?.(target, type).length !== 0;
}
