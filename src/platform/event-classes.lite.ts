import { lackingClass } from './lacking.js';
import { attempt } from './runtime.js';

export const EventTargetBase = attempt(() => new EventTarget())
  ? EventTarget
  : lackingClass<typeof EventTarget>('EventTarget');

export const EventBase = /* @__PURE__ */ (() => globalThis.Event)();

export const forgetsCurrentTarget = false;

export const mayHaveListeners = (): boolean => true;
