import { messageScheduler, type Scheduler } from './message-scheduler.js';
import { globalScope, once } from './runtime.js';

// Taken at import, so that fake timers switched on later change nothing.
const { setTimeout } = globalScope;

/** For a host whose messages do not serve. With no timers either, it has no tasks at all. */
export const scheduleByTimer: Scheduler = (task) => {
  if (setTimeout) setTimeout(task, 0);
  else void Promise.resolve().then(task);
};

/** Outside browsers, a port that listens keeps the process open. */
type Port = MessagePort & { ref?(): void; unref?(): void };

export function channelScheduler(Channel: typeof MessageChannel): Scheduler {
  // A host may drain one port before it returns to the event loop, so two take turns.
  const channels = [new Channel(), new Channel()];
  const ports: Port[] = channels.map(({ port1 }) => port1);
  let turn = 0;
  const post = (): void => {
    ports[(turn ^= 1)].ref?.();
    channels[turn].port2.postMessage(0);
  };
  return messageScheduler(ports, post, () => ports.forEach((port) => port.unref?.()));
}

const scheduler = /* @__PURE__ */ once(() => {
  const { MessageChannel } = globalScope;
  return MessageChannel ? channelScheduler(MessageChannel) : scheduleByTimer;
});

export const schedule: Scheduler = (task) => scheduler()(task);
