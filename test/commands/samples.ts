export function block(search: string, replace: string, path?: string): string {
	return `${path ? `${path}\n` : ''}<<<<<<< SEARCH\n${search}\n=======\n${replace}\n>>>>>>> REPLACE\n`;
}

export const settings = 'host = localhost\nport = 3000\ndebug = false\n';
export const withNewPort = 'host = localhost\nport = 8080\ndebug = false\n';

export const portEdit = block('port = 3000', 'port = 8080');
export const failingEdit = block('workers = [1, 2, 3]', 'workers = [4]');
export const portDiff = `--- a/app.ini
+++ b/app.ini
@@ -1,3 +1,3 @@
 host = localhost
-port = 3000
+port = 8080
 debug = false
`;

export const numberedLines = (count: number) =>
	Array.from({length: count}, (_, index) => `setting_${index} = old;\n`).join('');

export const numberedEdit = (index: number) => block(`setting_${index} = old;`, `setting_${index} = new;`);

export const envelope = (...lines: string[]) => ['*** Begin Patch', ...lines, '*** End Patch', ''].join('\n');
