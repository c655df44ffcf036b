const stateKey = Symbol('state');

/**
 * Makes a function that gives an object fields which are computed when read, and which spread and serialise like any
 * other unless they are hidden. The objects share their getters: a set for each would give each a shape of its own, which is slow.
 */
export function lazyFields<State, Name extends string>(
	fields: Record<Name, (state: State) => string>,
	{hidden = false} = {},
): <Target extends object>(target: Target, state: State) => Target & Record<Name, string> {
	const descriptors = (Object.keys(fields) as Name[]).map(name => ({
		name,
		enumerable: !hidden,
		configurable: true,
		get(this: {[stateKey]: State}): string {
			return fields[name](this[stateKey]);
		},
		set(this: object, value: string): void {
			Object.defineProperty(this, name, {value, writable: true});
		},
	}));
	return <Target extends object>(target: Target, state: State) => {
		Object.defineProperty(target, stateKey, {value: state});
		for (const descriptor of descriptors) {
			Object.defineProperty(target, descriptor.name, descriptor);
		}

		return target as Target & Record<Name, string>;
	};
}
