module.exports = require('./cached-script.js').loadBundle('worker').exports.default;
