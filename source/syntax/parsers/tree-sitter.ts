import {Language, type Node, Parser} from 'web-tree-sitter';
import {once} from '../../text/cache.js';
import {type GrammarName, grammars, respellings, runtime} from '../grammars.js';
import type {Parse, ParseError} from '../parse-error.js';
import {layoutErrorOf} from './python-layout.js';

/** In milliseconds. Recovering from errors can take quadratic time. */
const longestParse = 10_000;

const startRuntime = once(() => Parser.init({locateFile: () => runtime.href, printErr: () => {}}));
const loaded = new Map<GrammarName, Promise<Language>>();

/** The innermost node of the first error. */
function firstErrorIn(root: Node): Node {
	let node = root;
	for (
		let inner: Node | undefined = root;
		inner;
		inner = node.children.find(child => child.hasError || child.isError)
	) {
		node = inner;
	}

	return node;
}

function describe(node: Node): ParseError {
	const [line, lastLine] = [node.startPosition.row + 1, node.endPosition.row + 1];
	if (node.isMissing) {
		return {
			line,
			lastLine,
			message: node.isNamed ? `Missing ${node.type.replaceAll('_', ' ')}` : `Missing "${node.type}"`,
		};
	}

	const isShort = node.isError && line === lastLine && node.endIndex - node.startIndex <= 30;
	return {line, lastLine, message: isShort && node.text ? `Unexpected "${node.text}"` : 'Invalid syntax'};
}

function parseWith(language: Language, text: string, name: GrammarName): ParseError | undefined {
	const parser = new Parser().setLanguage(language);
	const deadline = Date.now() + longestParse;
	const tree = parser.parse(text, null, {progressCallback: () => Date.now() > deadline});
	parser.delete();
	if (!tree) {
		throw new Error('Parsing took too long');
	}

	try {
		if (tree.rootNode.hasError) {
			return describe(firstErrorIn(tree.rootNode));
		}

		return name === 'Python' ? layoutErrorOf(tree.rootNode, text) : undefined;
	} finally {
		tree.delete();
	}
}

export async function loadGrammar(name: GrammarName): Promise<Parse> {
	const loading = loaded.get(name) ?? startRuntime().then(() => Language.load(grammars[name]));
	loaded.set(name, loading);
	const language = await loading;
	return text => {
		const error = parseWith(language, text, name);
		const rules = error ? (respellings[name] ?? []) : [];
		const respelled = rules.reduce((result, [valid, standIn]) => result.replace(valid, standIn), text);
		if (respelled === text) {
			return error;
		}

		// A message may quote the text, so it never comes from the respelled one.
		const other = parseWith(language, respelled, name);
		return other && (other.line === error?.line ? error : {...other, message: 'Invalid syntax'});
	};
}
