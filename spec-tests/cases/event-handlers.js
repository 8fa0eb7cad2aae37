import { equal, ok, throws } from '../harness/assert.js';
import { EVENT_TYPES } from '../harness/reading.js';

export default ({ describe, it, builtIn, FileReader, ProgressEvent }) => {
  const withReader = (title, body) => it(title, ['ProgressEvent'], () => {
    const reader = new FileReader();
    const log = [];
    const fire = (type = 'load', init = {}) => reader.dispatchEvent(new ProgressEvent(type, init));
    body({ reader, log, fire, noting: (name) => () => log.push(name) });
  });

  const link = 'https://html.spec.whatwg.org/multipage/webappapis.html#event-handler-attributes';
  describe('FileReader event handlers', { of: 'FileReader', link }, () => {
    EVENT_TYPES.forEach((type) => {
      withReader(`on${type} starts as null, and hears its own event on its own reader`, ({ reader, log, fire }) => {
        equal(reader[`on${type}`], null);
        function handler(...args) {
          log.push([this, args.length, args[0].type]);
        }
        reader[`on${type}`] = handler;
        equal([reader[`on${type}`], new FileReader()[`on${type}`]], [handler, null]);
        EVENT_TYPES.forEach((each) => fire(each));
        equal(log, [[reader, 1, type]]);
      });
    });

    withReader('become null when given a primitive', ({ reader, log, fire, noting }) => {
      [null, undefined, 0, 1, true, 'code()', Symbol('s')].forEach((value) => {
        reader.onload = noting('old');
        reader.onload = value;
        fire();
        equal([reader.onload, log], [null, []]);
      });
    });

    withReader('keep an object that is not callable, and never call it', ({ reader, log, fire, noting }) => {
      const object = { handleEvent: noting('handleEvent') };
      reader.onload = object;
      fire();
      equal([reader.onload, log], [object, []]);
    });

    withReader('keep their place among listeners when replaced', ({ reader, log, fire, noting }) => {
      reader.addEventListener('load', noting('first'));
      reader.onload = noting('old');
      reader.addEventListener('load', noting('last'));
      reader.onload = noting('new');
      fire();
      equal(log, ['first', 'new', 'last']);
    });

    withReader('lose their place when set to null', ({ reader, log, fire, noting }) => {
      reader.onload = noting('old');
      reader.addEventListener('load', noting('listener'));
      reader.onload = null;
      reader.onload = noting('new');
      fire();
      equal(log, ['listener', 'new']);
    });

    withReader('are looked up when their turn comes', ({ reader, log, fire, noting }) => {
      reader.addEventListener('load', () => {
        reader.onload = noting('new');
      });
      reader.onload = noting('old');
      fire();
      equal(log, ['new']);
    });

    withReader('are apart from a listener with the same function', ({ reader, log, fire, noting }) => {
      reader.onload = noting('call');
      reader.addEventListener('load', reader.onload);
      fire();
      equal(log.length, 2);
      reader.removeEventListener('load', reader.onload);
      fire();
      equal(log.length, 3);
    });

    withReader('cancel an event by returning false, and by nothing else', ({ reader, fire }) => {
      const outcomes = [false, true, 0, undefined].map((value) => {
        reader.onerror = () => value;
        return fire('error', { cancelable: true });
      });
      equal(outcomes, [false, true, true, true]);
    });

    withReader('do not go through an overridden addEventListener', ({ reader, log, fire, noting }) => {
      reader.addEventListener = noting('overridden');
      reader.onload = noting('handler');
      fire();
      equal(log, ['handler']);
    });
  });

  const dom = 'https://dom.spec.whatwg.org/#interface-eventtarget';
  describe('FileReader as an EventTarget', { of: 'FileReader', link: dom }, () => {
    it("inherits from the host's EventTarget", ['EventTarget', 'ProgressEvent'], () => {
      equal(Object.getPrototypeOf(FileReader.prototype), builtIn('EventTarget', FileReader.prototype).prototype);
      const event = new ProgressEvent('load');
      ok(event instanceof builtIn('Event', event), 'a ProgressEvent is an Event');
    });

    it('is the target, and the current target during dispatch only', ['clearedTarget', 'ProgressEvent'], () => {
      const reader = new FileReader();
      const log = [];
      const event = new ProgressEvent('load');
      reader.addEventListener('load', function () {
        log.push(this, event.target, event.currentTarget, event.eventPhase);
      });
      reader.dispatchEvent(event);
      equal(log, [reader, reader, reader, 2]);
      equal([event.target, event.currentTarget, event.eventPhase], [reader, null, 0]);
    });

    it('is the current target for every listener of a scripted event', ['currentTarget', 'ProgressEvent'], () => {
      const reader = new FileReader();
      const log = [];
      reader.addEventListener('load', (event) => log.push(event.currentTarget));
      reader.onload = (event) => log.push(event.currentTarget);
      reader.dispatchEvent(new ProgressEvent('load'));
      equal(log, [reader, reader]);
    });

    withReader('adds a listener once, and honours once', ({ reader, log, fire, noting }) => {
      const listener = noting('always');
      reader.addEventListener('load', listener);
      reader.addEventListener('load', listener);
      reader.addEventListener('load', noting('once'), { once: true });
      fire();
      fire();
      equal(log, ['always', 'once', 'always']);
    });

    withReader('calls handleEvent on a listener object', ({ reader, log, fire }) => {
      const listener = {
        handleEvent() {
          log.push(this);
        },
      };
      reader.addEventListener('load', listener);
      fire();
      equal(log, [listener]);
    });

    withReader('skips a listener that is removed during dispatch', ({ reader, log, fire, noting }) => {
      const removed = noting('removed');
      reader.addEventListener('load', () => reader.removeEventListener('load', removed));
      reader.addEventListener('load', removed);
      reader.addEventListener('load', noting('kept'));
      fire();
      equal(log, ['kept']);
    });

    withReader('honours stopImmediatePropagation()', ({ reader, log, fire, noting }) => {
      reader.addEventListener('load', noting('before'));
      reader.addEventListener('load', (event) => event.stopImmediatePropagation());
      reader.onload = noting('after');
      fire();
      equal(log, ['before']);
    });

    withReader('dispatches only events', ({ reader }) => {
      throws(() => reader.dispatchEvent({ type: 'load' }), TypeError);
    });
  });
};
