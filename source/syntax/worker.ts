// The thread behind `BackgroundChecker`.
import {parentPort} from 'node:worker_threads';
import type {Answer, Question} from './background.js';
import {checkSyntax} from './check.js';

const send = (answer: Answer): void => parentPort?.postMessage(answer);

parentPort?.on('message', async ({id, path, before, after}: Question) => {
	send({id, fault: await checkSyntax(path, before, after, note => send({note}))});
});
