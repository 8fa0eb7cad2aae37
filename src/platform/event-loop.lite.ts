import { lackingClass } from './lacking.js';
import { messageScheduler, type Scheduler } from './message-scheduler.js';
import { globalScope, once } from './runtime.js';

const scheduler = /* @__PURE__ */ once(() => {
  const { port1, port2 } = new (globalScope.MessageChannel ?? lackingClass<typeof MessageChannel>('MessageChannel'))();
  return messageScheduler([port1], () => port2.postMessage(0));
});

export const schedule: Scheduler = (task) => scheduler()(task);
