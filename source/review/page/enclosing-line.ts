import type {View} from '../../plan/output/view.js';

const reach = [64, 512];
const longestHeading = 300;

const declarationPattern =
	/\b(?:function|class|def|fn|func|interface|struct|enum|impl|trait|module|namespace|sub|object|record)\b[\s*(<]|^[^(]*[=:]\s*(?:async\s*)?(?:[(<].*|\w+\s*)=>\s*[{(]$|^(?!.*=>)[^=]*\w\s*(?:<.*>)?\(.*\).*\{$/;
const controlPattern =
	/^(?:[})\]]|(?:if|else|for|foreach|while|do|switch|case|catch|try|with|return|match|when|unless|await)\b|\/[/*]|[#*])/;

const firstColumnOf = (text: string): number => text.search(/\S/);

/**
 * The line that opens the function, class or section around a hunk. It goes by indentation, so it needs no
 * grammar: the nearest line above that is indented less than all since, and looks like a declaration.
 */
export function enclosingLine(view: View, path: string): string | undefined {
	const isProse = /\.(?:md|markdown|mdx)$/i.test(path);
	const own = view.body.find(row => row.kind !== 'context' && firstColumnOf(row.text) !== -1);
	for (const count of reach) {
		const rows = view.above(count);
		let indent = own ? firstColumnOf(own.text) : Number.POSITIVE_INFINITY;
		for (const {text} of rows.toReversed()) {
			const line = text.slice(0, longestHeading).trim();
			if (isProse) {
				if (/^#+ /.test(text)) {
					return line;
				}
			} else if (line !== '' && firstColumnOf(text) < indent && !/^(?:[{)]|#|\/\/)/.test(line)) {
				indent = firstColumnOf(text);
				if (!controlPattern.test(line) && (indent === 0 || declarationPattern.test(line))) {
					return line.replace(/\s*(?:=>?)?\s*[{:]$/, '');
				}
			}

			if (indent === 0 && !isProse) {
				return undefined;
			}
		}

		if (rows.length < count) {
			break;
		}
	}

	return undefined;
}
