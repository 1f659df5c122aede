#!/usr/bin/env node
// This folder is CommonJS, because starting the ES module loader would add a tenth to the time of `check`.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { ROOT, bundlePath, loadBundle } = require('./cached-script.js');

const [command, ...words] = process.argv.slice(2);
const isQuick = (command === 'check' || command === 'grade') && !words.includes('--help') && !words.includes('-h');

const started = isQuick && existsSync(bundlePath(command)) && loadBundle(command).exports.start(ROOT);

if (!started && existsSync(join(ROOT, 'dist', 'main.js'))) {
  import('../dist/main.js').then(({ main }) => main(ROOT));
} else if (!started) {
  console.error('plgrade is not built yet. Run "npm run build" in its folder.');
  process.exitCode = 2;
}
