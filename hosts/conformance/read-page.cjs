// What the conformance page shows once it is done, or null before that. It runs in the page, so it is ES5.
module.exports = function () {
  function textOf(id) {
    var element = document.getElementById(id);
    return element && element.offsetHeight > 0 ? element.textContent : null;
  }
  function each(selector, read) {
    return Array.prototype.map.call(document.querySelectorAll(selector), read);
  }
  if (/could not be run/.test(textOf('status'))) return { status: textOf('status') };
  if (!window.conformanceResults) return null;
  return {
    results: window.conformanceResults,
    status: textOf('status'),
    tag: textOf('tag'),
    forceTag: textOf('force-tag'),
    skipped: textOf('skipped'),
    lacks: each('#lacks code', function (code) { return code.textContent; }),
    cells: each('#cases td', function (cell) { return cell.className; }),
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    isPolyfilled: 'FileAPIPolyfill' in window
  };
};
