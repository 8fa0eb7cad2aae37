import { equal, ok, throws } from '../harness/assert.js';

export default ({ describe, it, ProgressEvent }) => {
  const link = 'https://xhr.spec.whatwg.org/#interface-progressevent';
  describe('ProgressEvent', { of: 'ProgressEvent', link }, () => {
    const members = (e) => [e.type, e.lengthComputable, e.loaded, e.total, e.bubbles, e.cancelable];

    it('has defaults', ['strictProgressEvent'], () => {
      [undefined, null, {}].forEach((init) => {
        equal(members(new ProgressEvent('a', init)), ['a', false, 0, 0, false, false]);
      });
    });

    it("takes its own members and Event's", () => {
      const init = { lengthComputable: true, loaded: 2 ** 40, total: 2 ** 41, bubbles: true, cancelable: true };
      equal(members(new ProgressEvent('a', init)), ['a', true, 2 ** 40, 2 ** 41, true, true]);
    });

    it('converts its members', ['strictProgressEvent'], () => {
      const event = new ProgressEvent(1, { lengthComputable: 'yes', loaded: '2', total: null });
      equal(members(event), ['1', true, 2, 0, false, false]);
    });

    it('requires a type, and an object for its members', ['strictProgressEvent'], () => {
      throws(() => new ProgressEvent(), TypeError);
      throws(() => new ProgressEvent('a', 1), TypeError);
    });

    it('has read-only counts', ['strictProgressEvent'], () => {
      const event = new ProgressEvent('a');
      ok(['lengthComputable', 'loaded', 'total'].every((name) => !Reflect.set(event, name, 1)), 'each write is refused');
    });

    it('names itself', () => {
      equal([ProgressEvent.name, ProgressEvent.length], ['ProgressEvent', 1]);
    });

    it('has its class string', ['Symbol'], () => {
      equal(Object.prototype.toString.call(new ProgressEvent('a')), '[object ProgressEvent]');
    });
  });
};
