export function start() {
	const server = createServer((request, response) => {
		route(request, response).catch(error => {
			console.error('Request failed', error);
			send(response, 500);
		});
	});
}
