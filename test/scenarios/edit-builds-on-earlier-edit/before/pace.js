let t = 1;
wait();
