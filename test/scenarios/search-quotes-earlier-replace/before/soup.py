def cook():
    boil()
