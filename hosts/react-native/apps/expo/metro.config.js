const path = require('node:path');
const { getDefaultConfig } = require('expo/metro-config');

// A new app's settings. The one addition says where node_modules is, as the two apps share it.
module.exports = { ...getDefaultConfig(__dirname), watchFolders: [path.join(__dirname, '../..')] };
