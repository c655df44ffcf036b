import {FileError} from './errors.js';

const megabyte = 1024 * 1024;

export const fileLimit = 100 * megabyte;
export const editSetLimit = 50 * megabyte;

export function checkSize(label: string, size: number, limit: number): void {
	if (size > limit) {
		throw new FileError(`${label} is larger than the limit of ${limit / megabyte} MB. Split it into smaller parts.`);
	}
}
