importScripts('/polyfill.js');

onmessage = function (event) {
  var file = new File(['<', event.data.slice(1, 3)], 'part.bin');
  file.text().then(function (text) {
    postMessage([file.name, text, new FileReaderSync().readAsText(file)]);
  }).then(null, function (error) {
    postMessage(String(error));
  });
};
