export {streamEdits} from './apply-edits.js';
