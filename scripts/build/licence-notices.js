import fs from 'node:fs';
import path from 'node:path';

const PERMISSION = /Permission is hereby granted[^]*/;

/** A comment with the licence of each package among a bundle's `inputs`. Packages with the same terms share them. */
export function licenceNotices(root, inputs) {
  const folders = inputs.map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean);
  if (folders.length === 0) return '/*! file-api-polyfill | MIT License */\n';
  const holdersByTerms = new Map();

  for (const folder of ['.', ...new Set(folders)].map((name) => path.join(root, name))) {
    const { name } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? fs.readFileSync(path.join(folder, file), 'utf8') : '';
    const terms = PERMISSION.exec(text)?.[0].replace(/\s+/g, ' ').trim();
    const copyrights = text.match(/^Copyright .*/gm);
    if (!terms || !copyrights) throw new Error(`${name} has no MIT licence file. Add its notice to the bundles.`);
    holdersByTerms.set(terms, [...(holdersByTerms.get(terms) ?? []), `${name}: ${copyrights.join('; ')}`]);
  }
  const notices = [...holdersByTerms].map(([terms, holders]) => `${holders.join('\n')}\n\n${terms}`);
  return `/*!\n${notices.join('\n\n')}\n*/\n`;
}
