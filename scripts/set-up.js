// Takes a fresh clone to a built one.
import {installTools} from './install-tools.js';

installTools();
await import('./build.js');
