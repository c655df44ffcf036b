import {stripVTControlCharacters} from 'node:util';
import {Box} from 'ink';
import {render} from 'ink-testing-library';
import {expect, onTestFinished, vi} from 'vitest';
import type {FileState} from '../../source/file.js';
import {parse, parseEditSet} from '../../source/formats/parse.js';
import {reverseEdits} from '../../source/formats/reverse.js';
import {ownersOf} from '../../source/plan/decisions.js';
import {resultsOf} from '../../source/plan/output/new-text.js';
import {createPlan} from '../../source/plan/plan.js';
import {initialState} from '../../source/review/reduce.js';
import type {Action, Settings} from '../../source/review/state.js';
import {type Checker, laterJob, urgentJob} from '../../source/review/syntax.js';
import {App} from '../../source/ui/components/app.js';
import {Controller, type WriteResult} from '../../source/ui/controller.js';
import {Highlighter} from '../../source/ui/highlighter.js';
import {KeyDecoder} from '../../source/ui/key-decoder.js';
import {SyntaxWatch} from '../../source/ui/syntax-watch.js';
import {createTheme, type Theme} from '../../source/ui/theme.js';

export const keys = {
	enter: '\r',
	escape: '\u001B',
	tab: '\t',
	shiftTab: '\u001B[Z',
	backspace: '\u007F',
	delete: '\u001B[3~',
	up: '\u001B[A',
	down: '\u001B[B',
	right: '\u001B[C',
	left: '\u001B[D',
	pageUp: '\u001B[5~',
	pageDown: '\u001B[6~',
	home: '\u001B[H',
	end: '\u001B[F',
	wheelDown: '\u001B[<65;5;5M',
	wheelUp: '\u001B[<64;5;5M',
	alt: (character: string) => `\u001B${character}`,
	control: (letter: string) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) - 64),
	paste: (text: string) => `\u001B[200~${text}\u001B[201~`,
};

export const block = (path: string, oldText: string, newText: string) =>
	`${path}\n<<<<<<< SEARCH\n${oldText}\n=======\n${newText && `${newText}\n`}>>>>>>> REPLACE\n\n`;

/** `line 1` to `line <count>`, each with its ending. */
export const numbered = (count: number, word = 'line') =>
	Array.from({length: count}, (_, index) => `${word} ${index + 1}\n`).join('');

export type Scene = Partial<Settings> & {
	files: Record<string, string>;
	edits: string;
	columns?: number;
	rows?: number;
	theme?: Theme;
	isReversed?: boolean;
	/** False while more of the edit set is to come. */
	complete?: boolean;
	/** Plays the editor. Undefined is an editor that failed. */
	editor?: (text: string) => string | undefined;
	/** Holds the saved review, as JSON. Two storyboards can share it. */
	shelf?: {json?: string; problem?: string};
	checkSyntax?: Checker;
	/** Plays a write that does not come about. */
	refusal?: WriteResult;
};

/** The review on files in memory, driven by the bytes that a terminal would send. */
export function storyboard({
	files,
	edits,
	columns = 80,
	rows = 16,
	complete = true,
	isReversed = false,
	editor,
	shelf,
	checkSyntax,
	refusal,
	...scene
}: Scene) {
	const disk = {...files};
	let asRead = {...disk};
	let editSet = edits;
	const read = (name: string): FileState => (name in asRead ? {kind: 'text', text: asRead[name]} : {kind: 'missing'});
	const place = (isComplete: boolean) => {
		const {edits: parsed, warnings} = parseEditSet(editSet);
		return createPlan(isReversed ? reverseEdits(parsed) : parsed, {read, name: path => path}, isComplete, warnings);
	};
	const look = {theme: scene.theme ?? createTheme('dark', 1), highlighter: new Highlighter()};
	const settings = {
		atomic: false,
		context: undefined,
		editSetName: 'reply.md',
		hasEditor: editor !== undefined,
		canSave: shelf !== undefined,
		checksSyntax: checkSyntax !== undefined,
		...scene,
	};
	const ink = render(<Box />);
	const decoder = new KeyDecoder();
	const seen = {
		copied: [] as string[],
		edited: [] as string[],
		suspensions: 0,
		redraws: 0,
		ending: undefined as string | undefined,
	};
	onTestFinished(() => ink.unmount());

	const controller: Controller = new Controller(initialState(place(complete), settings, {columns, rows}), {
		draw(state) {
			ink.rerender(<App state={state} look={look} onType={controller.onType} />);
			watch?.onFrame();
		},
		store: shelf && {
			load: () => shelf.json && JSON.parse(shelf.json),
			save(review) {
				if (shelf.problem) {
					throw new Error(shelf.problem);
				}

				shelf.json = JSON.stringify(review);
			},
		},
		type: ink.stdin.write,
		async write(plan, decisions) {
			if (refusal) {
				return refusal;
			}

			const paths = Object.keys(disk).filter(path => disk[path] !== asRead[path]);
			if (paths.length > 0) {
				asRead = {...disk};
				return {kind: 'changed', paths, plan: place(true)};
			}

			for (const {from, to, text} of resultsOf(plan, decisions)) {
				if (from !== undefined) {
					delete disk[from];
				}

				if (to !== undefined) {
					disk[to] = text;
				}
			}

			return {kind: 'written'};
		},
		async copy(text) {
			seen.copied.push(text);
			return 'clipboard';
		},
		async edit(text) {
			seen.edited.push(text);
			const edited = editor?.(text);
			return edited === undefined ? {problem: 'The editor failed.'} : {text: edited};
		},
		async suspend() {
			seen.suspensions++;
		},
		invalidate() {
			seen.redraws++;
		},
	});
	const watch = checkSyntax && new SyntaxWatch(controller, checkSyntax);
	onTestFinished(() => watch?.stop());
	const ended = controller.result.then(({kind}) => {
		seen.ending = kind;
	});
	const frame = () => stripVTControlCharacters(ink.lastFrame() ?? '').replace(/ +$/gm, '');
	const send = async (...items: Parameters<Controller['send']>) => {
		await controller.send(...items);
		await Promise.race([ended, new Promise(resolve => setImmediate(resolve))]);
		// Ink catches what a component throws, and draws it.
		expect(frame()).not.toMatch(/^\s*ERROR /);
		return frame();
	};

	controller.send();
	return {
		disk,
		seen,
		look,
		controller,
		frame,
		rawFrame: () => ink.lastFrame() ?? '',
		/** Each argument is one chunk. Gives the frame that follows the last. */
		async press(...chunks: string[]) {
			for (const chunk of chunks) {
				await send(...decoder.push(chunk), ...decoder.flush());
			}

			return frame();
		},
		send: (action: Action) => send(action),
		arrive(more: string, isComplete: boolean) {
			editSet += more;
			return send({type: 'arrived', edits: parse(editSet), complete: isComplete});
		},
		/** What the decisions on the screen make of a file, with the undecided hunks as `undecided`. */
		textIf(undecided: 'accepted' | 'rejected', path: string) {
			const {plan, decisions} = controller.state;
			const hunks = new Map([...ownersOf(plan).keys()].map(hunk => [hunk, decisions.hunks.get(hunk) ?? undecided]));
			return resultsOf(plan, {...decisions, hunks}).find(({to}) => to === path)?.text ?? disk[path];
		},
		/** Gives the frame once every syntax check that it wants is made. */
		async checked() {
			await vi.waitFor(() => expect(urgentJob(controller.state) ?? laterJob(controller.state)).toBeUndefined(), {
				timeout: 30_000,
				interval: 10,
			});
			return frame();
		},
		close: ink.unmount,
	};
}
