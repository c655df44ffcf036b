export const first = 6;
export const last = 21;
