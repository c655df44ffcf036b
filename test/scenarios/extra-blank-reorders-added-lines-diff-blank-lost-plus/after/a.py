import os


def load():
    path = find()
    check(path)

    log(path)
    return read(path)
