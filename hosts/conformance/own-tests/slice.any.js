/* global promise_test, assert_equals */
promise_test(async () => assert_equals(await new Blob(['0123']).slice(1.4).text(), '123'), 'rounds');
test(() => assert_equals(new FileReader().readyState, 0), 'has a reader');
