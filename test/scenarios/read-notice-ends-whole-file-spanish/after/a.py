import os

def a():
    return 5

def b():
    return 2

def z():
    return 3
