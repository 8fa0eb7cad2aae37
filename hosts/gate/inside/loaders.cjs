exports.load = (name) => require(name === 'msw' ? './msw.cjs' : name);

exports.loadAfresh = (name) => {
  const place = name.startsWith('.') ? require.resolve(name) : `/node_modules/${name}/`;
  for (const file of Object.keys(require.cache)) if (file.includes(place)) delete require.cache[file];
  return require(name);
};
