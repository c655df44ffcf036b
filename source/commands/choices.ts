export {editFormats as formatNames} from '../edit.js';

export const themeNames = ['dark', 'light', 'colorblind'] as const;

export type ThemeName = (typeof themeNames)[number];
