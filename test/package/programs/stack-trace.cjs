const { FileReader } = require('file-api-polyfill');

try {
  new FileReader().readAsText('a path');
} catch (error) {
  console.log(error.stack);
}
