// Runs in PhantomJS. It opens the conformance page, and prints what it shows. A second argument is for screenshots.
/* global phantom */
var args = require('system').args;
// Its require() knows no .cjs file.
var source = require('fs').read(phantom.libraryPath + '/read-page.cjs');
var readPage = source.slice(source.indexOf('function'), source.lastIndexOf(';'));
var page = require('webpage').create();

function photograph(width) {
  page.viewportSize = { width: width, height: 800 };
  page.clipRect = { top: 0, left: 0, width: width, height: 2200 };
  page.render(args[2] + '-' + width + '.png');
}

page.viewportSize = { width: 375, height: 800 };
// Some cases throw from a listener on purpose.
page.onError = function () {};
page.open(args[1], function () {
  var timer = setInterval(function () {
    var shown = page.evaluateJavaScript(readPage);
    if (!shown) return;
    clearInterval(timer);
    if (args[2]) [375, 1100].forEach(photograph);
    console.log(JSON.stringify(shown));
    // PhantomJS 1.9 can crash if it exits with a page open.
    page.close();
    setTimeout(function () {
      phantom.exit();
    }, 0);
  }, 250);
});
