const { readAsText } = require('file-api-polyfill');

readAsText('a path').catch((error) => console.log(error.stack));
