import os


def load():
    path = find()
    return read(path)
