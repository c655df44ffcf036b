import type {Node} from 'web-tree-sitter';
import type {ParseError} from '../parse-error.js';

const clauses = ['elif_clause', 'else_clause', 'except_clause', 'except_group_clause', 'finally_clause'];

const errorOn = (node: Node, message: string): ParseError => ({line: node.startPosition.row + 1, message});

const partsOf = (node: Node): Node[] => node.namedChildren.filter(child => !child.isExtra);

/**
 * The grammar accepts wrong indentation, so this checks the tree for it: a block's statements share their indentation
 * and are deeper than their header, no block is empty, clauses and decorators line up, and `try` has a handler.
 */
export function layoutErrorOf(root: Node, text: string): ParseError | undefined {
	const lines = text.split('\n');

	/** Undefined for a node that does not start its logical line. A form feed sets the column back. */
	function indentOf(node: Node): string | undefined {
		const {row, column} = node.startPosition;
		const before = lines[row].slice(0, column);
		const isContinued = /^[^#]*\\\r?$/.test(lines[row - 1] ?? '');
		return isContinued || /\S/.test(before) ? undefined : before.slice(before.lastIndexOf('\f') + 1);
	}

	function misaligned(nodes: readonly Node[], indent: string | undefined): ParseError | undefined {
		const stray = nodes.find(node => (indentOf(node) ?? indent) !== indent);
		return stray && errorOn(stray, 'The indentation does not match the lines that it belongs with');
	}

	function checkBlock(block: Node, header: Node): ParseError | undefined {
		const statements = partsOf(block);
		const [outer, inner] = [indentOf(header), statements[0] && indentOf(statements[0])];
		const isShallow = outer !== undefined && inner !== undefined && inner.length <= outer.length;
		if (statements.length === 0 || isShallow) {
			return errorOn(header, 'An indented block must follow this line');
		}

		return misaligned(statements, inner);
	}

	function check(node: Node): ParseError | undefined {
		const parent = node.parent ?? root;
		switch (node.type) {
			case 'module':
				return misaligned(partsOf(node), '');
			case 'block':
				return checkBlock(node, parent);
			case 'decorated_definition':
				return misaligned(partsOf(node), indentOf(node));
			case 'try_statement':
				return partsOf(node).some(({type}) => /^(?:except|finally)_/.test(type))
					? undefined
					: errorOn(node, 'This "try" has no "except" or "finally"');
			default:
				return misaligned([node], indentOf(parent));
		}
	}

	return root
		.descendantsOfType(['module', 'block', 'decorated_definition', 'try_statement', ...clauses])
		.flatMap(node => check(node) ?? [])
		.sort((a, b) => a.line - b.line)[0];
}
