const path = require('node:path');
const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');

// A new app's settings. The one addition says where node_modules is, as the two apps share it.
module.exports = mergeConfig(getDefaultConfig(__dirname), { watchFolders: [path.join(__dirname, '../..')] });
