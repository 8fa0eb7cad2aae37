/* global expect */
// Jest's test files share Node's classes, so the scenarios run where an earlier file was set up and torn down.
it('has a Blob', () => expect(new Blob(['x']).size).toBe(1));
