import { lackingClass } from './lacking.js';
import { attempt } from './runtime.js';

// Events are made in tasks, where an error would leave a read hanging, so a reader is refused without them too.
const works = attempt(() => {
  const target = new EventTarget();
  target.addEventListener('probe', (event) => event.preventDefault());
  return target.dispatchEvent(new Event('probe', { cancelable: true })) === false;
});

export const EventBase = works ? Event : lackingClass<typeof Event>('EventTarget or Event');
export const EventTargetBase = works ? EventTarget : (EventBase as unknown as typeof EventTarget);

export const mayHaveListeners = (): boolean => true;

export const keepCurrentTarget = (): void => undefined;

export function dispatch(target: EventTarget, event: Event): void {
  EventTargetBase.prototype.dispatchEvent.call(target, event);
}
