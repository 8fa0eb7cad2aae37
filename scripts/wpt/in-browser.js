// Runs the tests of a WPT tree in a browser. One page takes them in turn, so that the browser needs no driver.
import { serve } from './server.js';

// Longer than the harness's own long timeout, which says more about what hung.
const TIMEOUT_MS = 70000;

/** `launch` is one of hosts/browsers/launch.js. */
export async function startBrowser(root, launch, forceScript) {
  const server = await serve(root, forceScript);
  const browser = await Promise.resolve().then(launch).catch((error) => {
    server.close();
    throw error;
  });
  let page;
  let version;

  async function run(urlPath, scope) {
    const outcome = server.visit(`${urlPath}?as=${scope}`);
    let timer;
    const timeout = new Promise((resolve, reject) => {
      timer = setTimeout(reject, TIMEOUT_MS, new Error(`No result after ${TIMEOUT_MS} ms`));
    });
    try {
      page ??= await browser.open(`${server.origin}/start`);
      const result = await Promise.race([outcome, timeout, page.crash ?? timeout]);
      version = result.userAgent;
      return result;
    } catch (error) {
      await page?.close();
      page = undefined;
      return { subtests: [], error: error.message };
    } finally {
      clearTimeout(timer);
    }
  }

  async function close() {
    await browser.close();
    server.close();
  }

  return { version: () => version, run, close };
}
