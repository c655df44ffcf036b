let delay = 250;
wait();
