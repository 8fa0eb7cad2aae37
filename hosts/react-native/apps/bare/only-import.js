require('file-api-polyfill/polyfill');
