const fs = require('node:fs');

/** The most memory that this process has held, in MB. */
function peakMemory() {
  // On Linux, `maxRSS` starts at what the parent process held.
  const status = process.platform === 'linux' && fs.readFileSync('/proc/self/status', 'utf8');
  return (/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}

module.exports = { peakMemory };
