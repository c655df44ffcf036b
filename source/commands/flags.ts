import type {EditFormat} from '../edit.js';
import type {ThemeName} from '../ui/theme-names.js';

export type Flags = {
	yes?: boolean;
	dryRun?: boolean;
	json?: boolean;
	atomic?: boolean;
	clipboard?: boolean;
	format?: EditFormat;
	exact?: boolean;
	fuzzy?: number;
	pick?: 'first' | 'middle';
	reverse?: boolean;
	strip?: number;
	directory?: string;
	output?: string;
	rejects?: string;
	encoding?: string;
	context?: number;
	theme?: ThemeName;
	noColor?: boolean;
	noUndo?: boolean;
};
