// Runs in PhantomJS. It opens a page, chooses files in its input, and prints the outcome of the page's start().
/* global phantom */
var args = require('system').args;
var page = require('webpage').create();
var isFinished = false;

function finish(outcome) {
  if (isFinished) return;
  isFinished = true;
  console.log(outcome);
  // PhantomJS 1.9 can crash if it exits inside a page's callback.
  setTimeout(function () {
    page.close();
    phantom.exit();
  }, 0);
}

function fail(error) {
  finish(JSON.stringify({ error: error }));
}

page.onCallback = finish;
page.onError = function (message, trace) {
  fail('While loading: ' + message + ' at line ' + (trace[0] && trace[0].line));
};

page.open(args[1], function (status) {
  if (status !== 'success') return fail('The page did not load.');
  // Some cases throw from a listener on purpose.
  page.onError = function () {};
  if (args.length > 2) page.uploadFile('input', args.slice(2));
  page.evaluate(function () {
    function report(outcome) {
      window.callPhantom(JSON.stringify(outcome));
    }
    try {
      window.start().then(function (value) {
        report({ value: value });
      }, function (error) {
        report({ error: String(error) });
      });
    } catch (error) {
      report({ error: String(error) });
    }
  });
});
