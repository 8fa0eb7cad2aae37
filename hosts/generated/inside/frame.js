// Evaluated in each new frame. `sources` has the text of each script that a build needs.
import { mainBuild, runHost } from './run-host.js';

const frame = window;
const { setTimeout } = frame;
const addListener = frame.addEventListener.bind(frame);

frame.runInFrame = async (host, names, sources, otherWindow) => {
  const stray = [];
  let thrown;
  addListener('error', (event) => stray.push(thrown = event.error ?? event.message));
  addListener('unhandledrejection', ({ reason }) => stray.push(reason));

  function evaluate(name) {
    thrown = undefined;
    document.head.append(Object.assign(document.createElement('script'), { text: sources[name] }));
    if (thrown) throw stray.pop();
    return frame.FileAPIPolyfill;
  }
  const loaders = {
    modules: () => mainBuild(evaluate('modules')),
    // The script has installed itself by the time that it has loaded.
    script: () => ({ ...mainBuild(evaluate('script')), install() {} }),
    lite: () => ({ classes: evaluate('lite'), install: () => void evaluate('liteScript') }),
  };
  const builds = names.map((name) => ({ name, load: loaders[name] }));
  const outcomes = await runHost(host, builds, (name) => otherWindow[name]);
  // A rejection is reported in a later task.
  await new Promise((resolve) => setTimeout(resolve));
  return JSON.stringify(outcomes && { outcomes, stray: stray.map(String) });
};
