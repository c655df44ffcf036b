import {Box} from 'ink';
import type {ReactNode} from 'react';
import {isTooSmall} from '../../review/screens/frame.js';
import {currentStop} from '../../review/stops.js';
import {span} from '../spans.js';
import {HelpScreen} from './help-screen.js';
import {ListScreen} from './list-screen.js';
import {Rows} from './rows.js';
import type {ScreenProps} from './screen-props.js';
import {StopScreen} from './stop-screen.js';
import {SummaryScreen} from './summary-screen.js';

function CurrentScreen(props: ScreenProps): ReactNode {
	const {state} = props;
	const {screen} = state;
	const stop = currentStop(state);
	if (isTooSmall(state)) {
		return <Rows rows={[[span('Window too small')]]} width={state.size.columns} />;
	}

	switch (screen.kind) {
		case 'list':
			return <ListScreen {...props} screen={screen} />;
		case 'summary':
			return <SummaryScreen {...props} top={screen.top} />;
		case 'help':
			return <HelpScreen {...props} top={screen.top} />;
		default:
			return stop && <StopScreen {...props} stop={stop} />;
	}
}

export function App(props: ScreenProps): ReactNode {
	return (
		<Box flexDirection="column" width={props.state.size.columns}>
			<CurrentScreen {...props} />
		</Box>
	);
}
