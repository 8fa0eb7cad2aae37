import { lackingClass } from './lacking.js';
import { attempt } from './runtime.js';

// Events are made in tasks, where an error would leave a read hanging, so a reader is refused without them too.
export const EventTargetBase = attempt(() => [new EventTarget(), new ProgressEvent('')])
  ? EventTarget
  : lackingClass<typeof EventTarget>('EventTarget or ProgressEvent');

export const mayHaveListeners = (): boolean => true;

export function dispatch(target: EventTarget, event: Event): void {
  EventTargetBase.prototype.dispatchEvent.call(target, event);
}
