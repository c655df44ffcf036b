import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import {readBody} from './body.js';
import {store} from './store.js';

type Options = {
	host: string;
};

function send(response: ServerResponse, status: number, body?: unknown) {
	response.writeHead(status, {'content-type': 'application/json'});
	response.end(JSON.stringify(body));
}

async function showNote(id: string, response: ServerResponse) {
	const note = await store.find(id);
	if (!note) {
		return send(response, 404);
	}

	send(response, 200, note);
}

async function deleteNote(id: string, response: ServerResponse) {
	const note = await store.find(id);
	if (!note) {
		return send(response, 404);
	}

	await store.remove(note.id);
	send(response, 204);
}

async function route(request: IncomingMessage, response: ServerResponse) {
	const [, collection, id] = (request.url ?? '/').split('/');
	if (collection !== 'notes') {
		return send(response, 404, {error: 'Unknown path'});
	}

	switch (request.method) {
		case 'GET':
			return showNote(id, response);
		case 'DELETE':
			return deleteNote(id, response);
		case 'POST': {
			const {text} = JSON.parse(await readBody(request));
			const note = await store.add({text});
			return send(response, 200, note);
		}
		default:
			return send(response, 405);
	}
}

export function start(options: Options) {
	const server = createServer((request, response) => {
		route(request, response).catch(error => {
			console.error('Request failed:', error);
			send(response, 500);
		});
	});
	server.listen(3000, options.host);
	return server;
}
