// Bundles the bare app, as `react-native bundle` does for a release. Run in the app's folder.
import { parseArgs } from 'node:util';
import { loadConfig, runBuild } from 'metro';

const text = { type: 'string' };
const { values } = parseArgs({ options: { 'platform': text, 'entry-file': text, 'bundle-output': text } });

await runBuild(await loadConfig({ cwd: process.cwd() }), {
  platform: values.platform,
  entry: values['entry-file'],
  bundleOut: values['bundle-output'],
  minify: false,
  dev: false,
  unstable_transformProfile: 'hermes-stable',
});
