// Bundled, because msw depends on ES modules, which Jest cannot require.
export { http, HttpResponse } from 'msw';
export { setupServer } from 'msw/node';
