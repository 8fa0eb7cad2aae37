// Production builds of one page. Each gives its scripts by name, the entry first, and what it warned of.
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

export const bundlers = {
  async vite(root, page) {
    const { build, createLogger } = await import('vite');
    const warnings = [];
    const warn = (message) => warnings.push(message);
    // Vite sets NODE_ENV to production, which every later suite's processes would inherit.
    const { env } = process;
    process.env = { ...env };
    const rollupOptions = { input: path.join(root, `${page}.js`), output: { entryFileNames: `${page}.js` } };
    const { output } = await build({
      root,
      base: './',
      configFile: false,
      logLevel: 'warn',
      customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
      build: { write: false, assetsDir: '', rollupOptions },
    }).finally(() => (process.env = env));
    return { scripts: Object.fromEntries(output.map(({ fileName, code }) => [fileName, code])), warnings };
  },

  async webpack(context, page) {
    const { default: webpack } = await import('webpack');
    const output = { path: path.join(context, 'built'), filename: `${page}.js` };
    const stats = await promisify(webpack)({ context, mode: 'production', entry: `./${page}.js`, output });
    const { assets, errors, warnings } = stats.compilation;
    const names = new Set([output.filename, ...Object.keys(assets).filter((name) => name.endsWith('.js'))]);
    const textOf = (name) => fs.readFileSync(path.join(output.path, name), 'utf8');
    return {
      scripts: Object.fromEntries(Array.from(names, (name) => [name, textOf(name)])),
      warnings: [...errors, ...warnings].map(({ message }) => message),
    };
  },
};
