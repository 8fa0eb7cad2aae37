import { createDOMException } from './dom-exception.js';
import { isObject } from './runtime.js';
import { reportException } from './tasks.js';

// DOM's events for a target with no parent, which is all that a FileReader is.

interface Listener {
  type: string;
  callback: EventListenerOrEventListenerObject;
  capture: boolean;
  once: boolean;
  removed?: boolean;
}

const dispatching = new WeakSet<object>();
const stoppedImmediately = new WeakSet<object>();

/** Own properties work on any implementation's event, whose internal state is out of reach. */
function shadow(event: object, fields: Record<string, unknown>): void {
  for (const key of Object.keys(fields)) Reflect.defineProperty(event, key, { value: fields[key], configurable: true });
}

function captureOf(options: unknown): boolean {
  return !!(isObject(options) ? (options as EventListenerOptions).capture : options);
}

export class FallbackEvent {
  cancelBubble = false;

  constructor(type: string, init?: EventInit) {
    shadow(this, {
      type: `${type}`,
      bubbles: !!init?.bubbles,
      cancelable: !!init?.cancelable,
      composed: !!init?.composed,
      defaultPrevented: false,
      isTrusted: false,
      timeStamp: Date.now(),
      target: null,
      currentTarget: null,
      eventPhase: 0,
    });
  }

  composedPath(this: Event): unknown[] {
    return this.currentTarget ? [this.currentTarget] : [];
  }

  preventDefault(this: Event): void {
    if (this.cancelable) shadow(this, { defaultPrevented: true });
  }

  stopPropagation(): void {
    this.cancelBubble = true;
  }

  stopImmediatePropagation(): void {
    this.cancelBubble = true;
    stoppedImmediately.add(this);
  }
}

export class FallbackEventTarget {
  // Replaced and never changed, so that a dispatch keeps the list it began with.
  #listeners: readonly Listener[] = [];

  addEventListener(type: string, callback: unknown, options?: AddEventListenerOptions): void {
    const capture = captureOf(options);
    if (callback == null || options?.signal?.aborted || this.#find(type, callback, capture)) return;
    if (!isObject(callback)) {
      throw new TypeError('EventTarget.addEventListener: argument 2 (callback) is not an object.');
    }
    const listener = { type: `${type}`, callback: callback as EventListener, capture, once: !!options?.once };
    this.#listeners = [...this.#listeners, listener];
    options?.signal?.addEventListener('abort', () => this.#remove(listener));
  }

  removeEventListener(type: string, callback: unknown, options?: EventListenerOptions): void {
    const listener = this.#find(type, callback, captureOf(options));
    if (listener) this.#remove(listener);
  }

  dispatchEvent(event: Event): boolean {
    if (typeof event?.stopPropagation !== 'function') {
      throw new TypeError('EventTarget.dispatchEvent: argument 1 (event) is not an Event.');
    }
    if (dispatching.has(event)) throw createDOMException('The event is already being dispatched.', 'InvalidStateError');
    dispatching.add(event);
    shadow(event, {
      target: this,
      currentTarget: this,
      eventPhase: 2,
      stopImmediatePropagation: () => stoppedImmediately.add(event),
    });

    for (const capture of [true, false]) {
      if (event.cancelBubble) break;
      for (const listener of this.#listeners) {
        if (listener.type !== event.type || listener.capture !== capture) continue;
        if (!listener.removed && !stoppedImmediately.has(event)) this.#invoke(listener, event);
      }
    }

    shadow(event, { currentTarget: null, eventPhase: 0 });
    dispatching.delete(event);
    stoppedImmediately.delete(event);
    return !event.defaultPrevented;
  }

  #invoke(listener: Listener, event: Event): void {
    const { callback } = listener;
    if (listener.once) this.#remove(listener);
    try {
      if (typeof callback === 'function') callback.call(this, event);
      else callback.handleEvent(event);
    } catch (error) {
      reportException(error);
    }
  }

  #find(type: string, callback: unknown, capture: boolean): Listener | undefined {
    return this.#listeners.find((it) => it.type === `${type}` && it.callback === callback && it.capture === capture);
  }

  #remove(listener: Listener): void {
    listener.removed = true;
    this.#listeners = this.#listeners.filter((other) => other !== listener);
  }
}
