import os


def load():
    path = locate()

    check(path)
    return read(path)
