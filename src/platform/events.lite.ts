import { lackingClass } from './lacking.js';
import { attempt } from './runtime.js';

export const EventTargetBase = attempt(() => new EventTarget())
  ? EventTarget
  : lackingClass<typeof EventTarget>('EventTarget');

export const mayHaveListeners = (): boolean => true;

export function dispatch(target: EventTarget, event: Event): void {
  EventTargetBase.prototype.dispatchEvent.call(target, event);
}
