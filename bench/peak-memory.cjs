// Loaded into a measured process. Worker threads count towards the process's figure.
const { isMainThread } = require('node:worker_threads');

if (isMainThread) process.on('exit', () => console.error(`peak-kib ${process.resourceUsage().maxRSS}`));
