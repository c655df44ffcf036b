def run(dry):
    if dry:
        stop()
    fill()
    stop()
