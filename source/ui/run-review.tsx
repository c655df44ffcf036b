import type {Edit} from '../edit.js';
import type {Decisions, Plan} from '../plan/types.js';
import {initialState} from '../review/reduce.js';
import type {State} from '../review/state.js';
import {currentStop} from '../review/stops.js';
import {App} from './components/app.js';
import {Controller, type ReviewResult, type WriteResult} from './controller.js';
import {Highlighter} from './highlighter.js';
import type {Input} from './key-decoder.js';
import {configuredEditor, runEditor} from './session/editor.js';
import {InkStage} from './session/ink-stage.js';
import {Session} from './session/session.js';
import {watchSignals} from './session/signals.js';
import {withDescriptors} from './terminal.js';
import {createTheme, type ThemeName} from './theme.js';

export type ReviewOptions = {
	plan: Plan;
	/** All the edits so far, with their files loaded, each time that more arrive. */
	updates?: AsyncIterable<{edits: readonly Edit[]; complete: boolean}>;
	/** Undefined follows the terminal's background. */
	theme?: ThemeName;
	color: boolean;
	context?: number;
	atomic: boolean;
	editSetName: string;
	write(plan: Plan, decisions: Decisions): Promise<WriteResult>;
	/** To the system's clipboard. False where there is none. */
	copy(text: string): Promise<boolean>;
};

/** Some terminals put their colours in `COLORFGBG`, the background last. */
const hasLightBackground = () => /;(?:7|15)$/.test(process.env.COLORFGBG ?? '');

/** Runs the review on the terminal. However it ends, the terminal is as it was. */
export async function runReview(options: ReviewOptions): Promise<ReviewResult> {
	const session = new Session({onInput, onHangUp: () => controller.send({type: 'interrupt'})});
	const stage = new InkStage(error => controller.fail(error));
	const highlighter = new Highlighter();
	const followsBackground = options.color && (options.theme === undefined || options.theme === 'colorblind');
	const themeFor = (isOnLight: boolean) =>
		createTheme(options.theme ?? 'dark', options.color ? session.depth : 1, isOnLight);
	let theme = themeFor(followsBackground ? hasLightBackground() : options.theme === 'light');

	function onInput(inputs: Input[]) {
		const background = inputs.find(input => input.kind === 'background');
		if (background && followsBackground) {
			theme = themeFor(background.isLight);
		}

		controller.send(...inputs);
	}

	function draw(state: State) {
		session.paint(stage.render(<App state={state} look={{theme, highlighter}} onType={controller.onType} />));
		if (options.color) {
			// The review is whole without syntax colour, so a grammar that fails to load is no reason to lose it.
			highlighter.load(currentStop(state)?.entry.path ?? '').then(
				isNew => (isNew ? controller.send() : undefined),
				() => {},
			);
		}
	}

	function refresh() {
		session.invalidate();
		controller.send({type: 'resized', size: session.measure()});
	}

	async function awayFromScreen<Result>(run: () => Promise<Result>): Promise<Result> {
		await session.answered;
		session.leave();
		const result = await run();
		session.enter();
		refresh();
		return result;
	}

	const signals = watchSignals({
		restore: () => session.leave(),
		interrupt: () => controller.send({type: 'interrupt'}),
		suspend: () => controller.send({type: 'suspend'}),
		refresh,
	});
	const {atomic, context, editSetName} = options;
	const settings = {atomic, context, editSetName, hasEditor: configuredEditor() !== undefined};
	const controller: Controller = new Controller(initialState(options.plan, settings, session.measure()), {
		draw,
		type: characters => stage.type(characters),
		write: (plan, decisions) => signals.holdDuring(() => options.write(plan, decisions)),
		async copy(text) {
			if (await options.copy(text)) {
				return 'clipboard';
			}

			session.copy(text);
			return 'terminal';
		},
		edit: (text, fileName) =>
			awayFromScreen(() => signals.yieldTo(() => withDescriptors(terminal => runEditor(text, fileName, terminal)))),
		suspend: () => awayFromScreen(async () => signals.stop()),
		invalidate: () => session.invalidate(),
	});

	async function follow(updates: NonNullable<ReviewOptions['updates']>) {
		for await (const {edits, complete} of updates) {
			await controller.send({type: 'arrived', edits, complete});
		}
	}

	try {
		session.enter();
		if (followsBackground) {
			session.askForBackground();
		}

		controller.send();
		if (options.updates) {
			follow(options.updates).catch(error => controller.fail(error));
		}

		const result = await controller.result;
		await session.answered;
		return result;
	} finally {
		signals.release();
		session.leave();
		stage.close();
	}
}
