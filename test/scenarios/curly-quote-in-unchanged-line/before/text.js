const hint = 'Don’t wait';
const secs = 5;
