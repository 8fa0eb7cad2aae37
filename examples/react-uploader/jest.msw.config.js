// msw 2 needs Node's fetch, and Babel for its dependencies that are ES modules.
export default {
  testEnvironment: 'jest-fixed-jsdom',
  setupFiles: ['file-api-polyfill/testing/setup'],
  transform: { '\\.m?jsx?$': 'babel-jest' },
  transformIgnorePatterns: ['/node_modules/(?!.*(rettime|until-async|deferred-promise)/)'],
};
