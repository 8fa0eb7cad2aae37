// In place of core-js's queue of promise jobs, which relies on a MutationObserver alone. Old WebKit now and then
// fails to call one, and from there on no promise would settle. So here a task follows up.
var queueTask = require('core-js-pure/internals/task.js').set;

var jobs = [];
var isDue = false;
var isTaskQueued = false;

function runJobs() {
  // core-js's jobs catch their own errors.
  for (var index = 0; index < jobs.length; index++) {
    var job = jobs[index];
    jobs[index] = undefined;
    job();
  }
  jobs = [];
  isDue = false;
}

function followUp() {
  isTaskQueued = false;
  runJobs();
}

var Observer = globalThis.MutationObserver || globalThis.WebKitMutationObserver;
var node = Observer && document.createTextNode('');
if (node) new Observer(runJobs).observe(node, { characterData: true });

module.exports = function (job) {
  jobs.push(job);
  if (isDue) return;
  isDue = true;
  if (node) node.data = node.data ? '' : '.';
  if (!isTaskQueued) queueTask(followUp);
  isTaskQueued = true;
};
