// A short run would spend much of its time compiling JavaScript. So `check`, `grade` and the grading threads each have
// a bundle, beside which the build keeps V8's bytecode from one real run. Another Node cannot use that, and compiles.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const ROOT = join(__dirname, '..');

const bundlePath = (name) => join(ROOT, 'dist', 'quick', `${name}.cjs`);
const cachePath = (name) => `${bundlePath(name)}-${process.version}-${process.platform}-${process.arch}.cache`;

/** A bundle is one function expression, in ASCII. */
function loadBundle(name) {
  const filename = bundlePath(name);
  const cachedData = existsSync(cachePath(name)) ? readFileSync(cachePath(name)) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, pathToFileURL(filename).href);
  return { exports: bundle.exports, script };
}

module.exports = { ROOT, bundlePath, cachePath, loadBundle };
