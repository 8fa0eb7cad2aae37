const { harness } = globalThis;

harness.beforeImport();
if (harness.way === 'install') require('file-api-polyfill/polyfill');
if (harness.way === 'force') require('file-api-polyfill').install({ force: true });

require('react-native').AppRegistry.registerComponent('main', () => () => null);

harness.start({
  ponyfill: () => require('file-api-polyfill'),
  legacy: () => require('file-api-polyfill/legacy'),
  testing: () => require('file-api-polyfill/testing'),
});
