init();
run();
