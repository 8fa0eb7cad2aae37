import { EventTargetBase } from '../platform/events.js';
import { isObject } from '../platform/runtime.js';

/** One `on…` attribute: https://html.spec.whatwg.org/multipage/webappapis.html#event-handler-attributes */
export class EventHandler {
  value: object | null = null;

  private readonly listener = (event: Event): void => {
    const { value } = this;
    if (typeof value === 'function' && Reflect.apply(value, this.target, [event]) === false) event.preventDefault();
  };

  constructor(
    private readonly target: EventTarget,
    private readonly type: string,
  ) {}

  /** A handler keeps its place among the listeners until it is cleared. */
  set(value: unknown): void {
    const wasActive = this.value !== null;
    this.value = isObject(value) ? value : null;
    if (wasActive === (this.value !== null)) return;
    const method = wasActive ? 'removeEventListener' : 'addEventListener';
    EventTargetBase.prototype[method].call(this.target, this.type, this.listener);
  }
}
