const { harness } = globalThis;

harness.beforeImport();
if (harness.way === 'install') require('file-api-polyfill/polyfill');
if (harness.way === 'force') require('file-api-polyfill').install({ force: true });

require('expo').registerRootComponent(() => null);

harness.start({
  ponyfill: () => require('file-api-polyfill'),
  legacy: () => require('file-api-polyfill/legacy'),
  testing: () => require('file-api-polyfill/testing'),
  // What EXPO_PUBLIC_USE_RN_FETCH leaves as the global.
  reactNativeFetch: () => require('whatwg-fetch').fetch,
  expoFetch: () => require('expo/fetch').fetch,
});
