def run(dry):
    if dry:
        stop()
    fill()
    drain()
