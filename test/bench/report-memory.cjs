// Preloaded into the command: prints its peak resident size in bytes as the last line of standard error.
const fs = require('node:fs');

process.on('exit', () => {
	// On Linux, maxRSS starts from the size of the parent process.
	const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
	const kilobytes = /^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
	fs.writeSync(2, `\n${kilobytes * 1024}`);
});
