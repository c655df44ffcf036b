def limits():
    users = 50
    rooms = 12
    files = 200
    return users, rooms, files
