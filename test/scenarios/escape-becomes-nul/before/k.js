const gap = ',';
