// A page as its author would write it: plain ES5, with nothing but the polyfill's tag ahead of it.
/* global SETTINGS, FileAPIPolyfill */
function upload(done) {
  if (SETTINGS.force) FileAPIPolyfill.install({ force: true });
  var bytes = new Uint8Array(SETTINGS.size);
  for (var index = 0; index < bytes.length; index++) bytes[index] = index % 256;
  var chosen = document.querySelector('input').files[0];

  var form = new FormData();
  form.append('made', new File([bytes], 'caf\xe9 1.bin', { type: 'image/png' }));
  form.append('renamed', new File(['\u20ac'], 'old.txt', { type: 'text/plain' }), 'new.txt');
  form.append('joined', new File(['<', chosen.slice(1), '>'], 'joined.csv', { type: 'text/csv' }));
  form.append('converted', FileAPIPolyfill.toNative(new FileAPIPolyfill.File([bytes], 'ours.bin', { type: 'a/b' })));
  form.append('chosen', chosen);

  var request = new XMLHttpRequest();
  request.open('POST', '/box/form');
  request.onloadend = function () {
    done(request.getResponseHeader('Content-Type'));
  };
  request.send(form);
}

window.start = function () {
  return { then: upload };
};
