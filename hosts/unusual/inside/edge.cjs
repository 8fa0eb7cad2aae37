// Runs scripts in the sandbox that Next.js makes for middleware and edge routes.
const [sandbox, ...scripts] = process.argv.slice(2);

const options = { moduleName: 'job', edgeFunctionEntry: { env: {} }, distDir: '.', onWarning() {}, onError() {} };
require(sandbox).getModuleContext(options).then(({ evaluateInContext }) => scripts.forEach(evaluateInContext));
