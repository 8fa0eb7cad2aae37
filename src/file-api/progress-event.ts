import { ProgressEventClass } from '#progress-event-class';
import { dispatch, mayHaveListeners } from '#events';

export interface ProgressEventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
  lengthComputable?: boolean;
  loaded?: number;
  total?: number;
}

export interface ProgressEvent<Target extends EventTarget = EventTarget> extends Event {
  readonly lengthComputable: boolean;
  readonly loaded: number;
  readonly total: number;
  readonly target: Target | null;
}

export interface ProgressEventConstructor {
  prototype: ProgressEvent;
  new (type: string, eventInitDict?: ProgressEventInit): ProgressEvent;
}

/** The host's, where it has one that works. */
export const ProgressEvent: ProgressEventConstructor = ProgressEventClass;

/** @internal https://w3c.github.io/FileAPI/#fire-a-progress-event */
export function fireProgressEvent(target: EventTarget, type: string, loaded: number, total: number): void {
  if (!mayHaveListeners(target, type)) return;
  dispatch(target, new ProgressEvent(type, { lengthComputable: true, loaded, total }));
}
