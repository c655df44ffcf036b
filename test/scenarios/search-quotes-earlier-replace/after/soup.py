def cook():
    wash()
    chop()
    boil()
