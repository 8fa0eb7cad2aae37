exports.MIMEType = { parse: require('../node_modules/whatwg-mimetype/lib/parser.js') };
