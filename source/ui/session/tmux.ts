/**
 * By default tmux drops a program's OSC 52. This fills its paste buffer, and has tmux itself pass the text on to the
 * terminal's clipboard. False if that fails, as it does before tmux 3.2.
 */
export async function copyThroughTmux(text: string): Promise<boolean> {
	const {spawnSync} = await import('node:child_process');
	return (
		spawnSync('tmux', ['load-buffer', '-w', '-'], {input: text, stdio: ['pipe', 'ignore', 'ignore'], timeout: 5000})
			.status === 0
	);
}
