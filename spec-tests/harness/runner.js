// A describe/it for places where mocha does not run. It needs nothing but promises.

const TIMEOUT_MS = 30000;

function withTimeout(promise) {
  if (typeof setTimeout !== 'function') return promise;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`No result after ${TIMEOUT_MS} ms`)), TIMEOUT_MS);
    promise.then(resolve, reject).then(() => clearTimeout(timer));
  });
}

/** Resolves to `{ title, status, error? }`, where status is 'passed', 'failed' or 'skipped'. */
export function runCase({ title, body }) {
  if (!body) return Promise.resolve({ title, status: 'skipped' });
  return withTimeout(Promise.resolve().then(() => body())).then(
    () => ({ title, status: 'passed' }),
    (error) => ({ title, status: 'failed', error: String(error) }),
  );
}

export function createRunner() {
  const cases = [];
  const path = [];

  function describe(title, body) {
    path.push(title);
    body();
    path.pop();
  }

  function it(title, body) {
    cases.push({ title: path.concat(title).join(' > '), body });
  }
  it.skip = (title) => it(title);

  /** Runs the cases in turn, and resolves to the count of each status. */
  async function run(onResult = () => {}) {
    const counts = { passed: 0, failed: 0, skipped: 0 };
    for (const testCase of cases) {
      const result = await runCase(testCase);
      counts[result.status]++;
      onResult(result);
    }
    return counts;
  }

  return { describe, it, cases, run };
}
