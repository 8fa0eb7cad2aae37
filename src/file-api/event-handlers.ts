import { EventTargetBase } from '#events';
import { isCallable, isObject } from '../platform/runtime.js';

/** One `on…` attribute: https://html.spec.whatwg.org/multipage/webappapis.html#event-handler-attributes */
export interface EventHandler {
  value: object | null;
  set(value: unknown): void;
}

export function createEventHandler(target: EventTarget, type: string): EventHandler {
  const listener = (event: Event): void => {
    const { value } = handler;
    if (isCallable(value) && Reflect.apply(value, target, [event]) === false) event.preventDefault();
  };
  const handler: EventHandler = {
    value: null,
    set(value) {
      handler.value = isObject(value) ? value : null;
      // Adding a listener again does nothing, so a handler keeps its place until it is cleared.
      const method = handler.value ? 'addEventListener' : 'removeEventListener';
      EventTargetBase.prototype[method].call(target, type, listener);
    },
  };
  return handler;
}
