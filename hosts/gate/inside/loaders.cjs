exports.load = (name) => require(name === 'msw' ? './msw.cjs' : name);

exports.loadAfresh = (name) => {
  for (const file of Object.keys(require.cache)) if (file.includes(`/node_modules/${name}/`)) delete require.cache[file];
  return require(name);
};
