// Finds and starts an installed browser, with a new profile, no name look-ups and its background networking off.
// It needs no driver: a page is a process of its own, and reports to the server that it came from. The project's own
// tests start their browsers here too, and scripts/browser.js attaches a driver for those that want one.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from './job.js';
import { findProgram, type Program, startProgram, temporaryFolder } from './programs.js';

export { findProgram, startProgram, temporaryFolder };

export const BROWSERS = ['chromium', 'firefox', 'webkit'] as const;
export type BrowserName = (typeof BROWSERS)[number];

const inWindowsFolders = (file: string): string[] =>
  ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => {
    const folder = process.env[name];
    return folder ? [path.join(folder, file)] : [];
  });

const PLACES = {
  chromium: {
    variable: 'CHROME_BIN',
    advice: 'Install Chrome or Chromium',
    files: [
      ...['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'],
      ...['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
      ...inWindowsFolders('Google/Chrome/Application/chrome.exe'),
    ],
  },
  firefox: {
    variable: 'FIREFOX_BIN',
    advice: 'Install Firefox',
    files: [
      ...['firefox-esr', 'firefox', '/Applications/Firefox.app/Contents/MacOS/firefox'],
      ...inWindowsFolders('Mozilla Firefox/firefox.exe'),
    ],
  },
  webkit: {
    variable: 'WEBKIT_BIN',
    advice: "Install WebKitGTK's MiniBrowser, which on Debian is in webkit2gtk-driver",
    files: ['/usr/lib/x86_64-linux-gnu', '/usr/lib/aarch64-linux-gnu', '/usr/libexec']
      .map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`),
  },
};

/** The browser's program. `orElse` may bring one where none is installed. */
export function findBrowser(name: BrowserName, orElse?: () => string | undefined): string {
  const { variable, advice, files } = PLACES[name];
  const found = process.env[variable] || findProgram(...files) || orElse?.();
  if (!found) throw new Refusal(`No ${name} was found. ${advice}, or set ${variable} to its path.`);
  return found;
}

export const chromiumFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-breakpad',
  '--disable-dev-shm-usage',
  '--password-store=basic',
  '--use-mock-keychain',
  // A page that is not in front must run at full speed.
  '--disable-background-timer-throttling',
  '--disable-renderer-backgrounding',
  '--disable-ipc-flooding-protection',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const firefoxPrefs = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.max_script_run_time': 0,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // With no names resolved and no proxy, a service missed here has nowhere to go.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
};

export const webKitFlags = ['--enable-dns-prefetching=false'];

/** WebKitGTK has no headless mode, so it gets an X server of its own, and none of the desktop's services. */
export async function startDisplay(): Promise<{ env: NodeJS.ProcessEnv; close(): Promise<void> }> {
  const file = findProgram('Xvfb');
  if (!file) throw new Refusal('WebKitGTK needs Xvfb, which is not on the PATH. Install xvfb.');
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-screen', '0', '1024x768x24'];
  const { child, ended, close } = startProgram('Xvfb', file, args, {
    stdio: ['ignore', 'pipe', 'ignore'],
    signal: 'SIGTERM',
  });
  const said = await Promise.race([ended, once(child.stdout as NodeJS.ReadableStream, 'data')]);
  if (typeof said === 'string') throw new Refusal(said);
  const env = {
    PATH: process.env.PATH,
    DISPLAY: `:${parseInt(String(said[0]))}`,
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    GIO_USE_PROXY_RESOLVER: 'dummy',
    GSETTINGS_BACKEND: 'memory',
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  return { env, close };
}

export interface Browser {
  /** Starts a process that shows `url`. */
  open(url: string): Program & { profile: string };
  close(): Promise<void>;
}

export async function launchBrowser(
  name: BrowserName,
  { file = findBrowser(name), args = [] as string[], env = {}, prefs = {} } = {},
): Promise<Browser> {
  const display = name === 'webkit' ? await startDisplay() : undefined;
  const pages: Program[] = [];

  function argumentsFor(profile: string): string[] {
    if (name === 'webkit') return webKitFlags;
    if (name === 'chromium') return [...chromiumFlags, '--headless', `--user-data-dir=${profile}`];
    const lines = Object.entries({ ...firefoxPrefs, ...prefs }).map((pref) => JSON.stringify(pref).slice(1, -1));
    writeFileSync(path.join(profile, 'user.js'), lines.map((line) => `user_pref(${line});\n`).join(''));
    return ['--headless', '--no-remote', '--profile', profile];
  }

  return {
    open(url) {
      const profile = temporaryFolder();
      // What a browser that is killed leaves in its temporary folder goes with the profile.
      const own = display ? { ...display.env, HOME: profile } : process.env;
      const options = { env: { ...own, TMPDIR: profile, ...env } };
      const page = startProgram(name, file, [...argumentsFor(profile), ...args, url], options);
      pages.push(page);
      return { ...page, profile };
    },
    async close() {
      await Promise.all(pages.map((page) => page.close()));
      await display?.close();
    },
  };
}
