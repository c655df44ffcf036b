import os
port = 80
retries = 3
wait = 1
