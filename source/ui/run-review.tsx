import type {Decisions, Plan} from '../plan/types.js';
import {initialState} from '../review/reduce.js';
import type {Arrival, ChangesSettings, Settings, State} from '../review/state.js';
import {currentStop} from '../review/stops.js';
import {BackgroundChecker} from '../syntax/background.js';
import {App} from './components/app.js';
import {Controller, type ReviewResult, type ReviewStore, type WriteResult} from './controller.js';
import {Highlighter} from './highlighter.js';
import type {Input} from './key-decoder.js';
import {configuredEditor, runEditor} from './session/editor.js';
import {InkStage} from './session/ink-stage.js';
import {Session} from './session/session.js';
import {watchSignals} from './session/signals.js';
import {SyntaxWatch} from './syntax-watch.js';
import {withDescriptors} from './terminal.js';
import {createTheme, type Theme} from './theme.js';
import type {ThemeName} from './theme-names.js';

export type ReviewOptions = {
	plan: Plan;
	/** All the edits so far, with their files loaded, each time that more arrive. */
	updates?: AsyncIterable<Arrival>;
	/** Undefined follows the terminal's background. */
	theme?: ThemeName;
	color: boolean;
	context?: number;
	atomic: boolean;
	/** A file that no longer parses will not be written. */
	holdsBackBroken?: boolean;
	editSetName: string;
	/** False leaves the wheel to the terminal. */
	mouse?: boolean;
	/** Makes it a review of changes that are in the files already. */
	changes?: ChangesSettings;
	/** For the summary, beside the plan's own. */
	warnings?: readonly string[];
	/** Whether the repository marks the file as generated. Lock files and minified files are known without it. */
	isGenerated?(path: string): boolean;
	store?: ReviewStore;
	write(plan: Plan, decisions: Decisions): Promise<WriteResult>;
	/** To the system's clipboard. False where there is none. */
	copy(text: string): Promise<boolean>;
};

/** Some terminals put their colours in `COLORFGBG`, the background last. */
const hasLightBackground = (): boolean => /;(?:7|15)$/.test(process.env.COLORFGBG ?? '');

/** Runs the review on the terminal. However it ends, the terminal is as it was. */
export async function runReview(options: ReviewOptions): Promise<ReviewResult> {
	const session = new Session({onInput, onHangUp}, {mouse: options.mouse ?? true});
	const stage = new InkStage(error => controller.fail(error));
	const highlighter = new Highlighter();
	const followsBackground = options.color && (options.theme === undefined || options.theme === 'colorblind');
	const themeFor = (isOnLight: boolean): Theme =>
		createTheme(options.theme ?? 'dark', options.color ? session.depth : 1, isOnLight);
	let theme = themeFor(followsBackground ? hasLightBackground() : options.theme === 'light');

	function onInput(inputs: Input[]): void {
		const background = inputs.find(input => input.kind === 'background');
		if (background && followsBackground) {
			theme = themeFor(background.isLight);
		}

		syntax.onKey();
		controller.send(...inputs);
	}

	function onHangUp(): void {
		controller.saveQuietly();
		controller.send({type: 'interrupt'});
	}

	function draw(state: State): void {
		session.paint(stage.render(<App state={state} look={{theme, highlighter}} onType={controller.onType} />));
		syntax.onFrame();
		if (options.color) {
			// The review is whole without syntax colour, so a grammar that fails to load is no reason to lose it.
			highlighter.load(currentStop(state)?.entry.path ?? '').then(
				isNew => (isNew ? controller.send() : undefined),
				() => {},
			);
		}
	}

	function refresh(): void {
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
		abandon: () => controller.saveQuietly(),
		restore: () => session.leave(),
		interrupt: () => controller.send({type: 'interrupt'}),
		suspend: () => controller.send({type: 'suspend'}),
		refresh,
	});
	const {atomic, holdsBackBroken, context, editSetName, changes, warnings, isGenerated, store} = options;
	const settings: Settings = {
		atomic,
		holdsBackBroken,
		context,
		editSetName,
		changes,
		warnings,
		isGenerated,
		hasEditor: configuredEditor() !== undefined,
		canSave: store !== undefined,
		checksSyntax: true,
	};
	const controller: Controller = new Controller(initialState(options.plan, settings, session.measure()), {
		draw,
		type: characters => stage.type(characters),
		write: (plan, decisions) => signals.holdDuring(() => options.write(plan, decisions)),
		async copy(text): Promise<'clipboard' | 'terminal'> {
			if (await options.copy(text)) {
				return 'clipboard';
			}

			await session.copy(text);
			return 'terminal';
		},
		edit: (text, fileName) =>
			awayFromScreen(() => signals.yieldTo(() => withDescriptors(terminal => runEditor(text, fileName, terminal)))),
		suspend: () => awayFromScreen(async () => signals.stop()),
		invalidate: () => session.invalidate(),
		store,
	});
	const checker = new BackgroundChecker(note => controller.send({type: 'syntax-off', note}));
	const syntax = new SyntaxWatch(controller, (path, before, after) => checker.check(path, before, after));

	async function follow(updates: NonNullable<ReviewOptions['updates']>): Promise<void> {
		for await (const arrival of updates) {
			await controller.send({...arrival, type: 'arrived'});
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
		syntax.stop();
		checker.close();
		signals.release();
		session.leave();
		stage.close();
	}
}
