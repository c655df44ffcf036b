init();
debugger;
run();
