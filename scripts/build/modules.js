import { bundle, compile } from './bundle.js';
import { fromRoot, specifier, write } from './output.js';
import { resolveSource } from './resolve.js';

const outputOf = (source) => source.replace(/^src\//, '').replace(/\.ts$/, '.js');
const outputOfPackage = (name) => `vendor/${name.replace(/\.js$/, '')}.js`;

/**
 * Builds `entries` as ES modules in dist/`folder`, one for each of ours, so that a bundler can leave out whole files.
 * Each package that they import becomes a module too, so a page can load them with no bundler. Other options are
 * `compile`'s.
 */
export async function buildModules({ folder, entries, conditions = [], plugins = [], ...rest }) {
  const options = { ...rest, conditions, plugins, format: 'esm' };
  const entryPoints = entries.map((name) => `src/${name}.ts`);
  const { inputs } = (await compile({ ...options, entryPoints, outdir: folder })).metafile;
  const packages = new Set();

  const apart = {
    name: 'apart',
    setup(build) {
      build.onResolve({ filter: /./ }, (args) => {
        const importer = fromRoot(args.importer);
        if (args.kind !== 'import-statement' || !importer.startsWith('src/')) return undefined;
        const source = resolveSource(args, conditions);
        const isOurs = source && fromRoot(source).startsWith('src/');
        // The spec-tests lie outside src/, and become one module as a package does.
        const name = source ? `./${fromRoot(source)}` : args.path;
        if (!isOurs) packages.add(name);
        const output = isOurs ? outputOf(fromRoot(source)) : outputOfPackage(name);
        return { path: specifier(outputOf(importer), output), external: true };
      });
    },
  };

  const { outputFiles } = await compile({
    ...options,
    entryPoints: Object.keys(inputs).filter((file) => file.startsWith('src/')),
    outbase: 'src',
    outdir: `dist/${folder}`,
    plugins: [apart, ...plugins],
  });
  for (const { path: file, text } of outputFiles) write(file, text);

  for (const name of packages) {
    const { code, notices } = await bundle({ ...options, entryPoints: [name] });
    write(`${folder}/${outputOfPackage(name)}`, notices + code);
  }
}
