def limits():
    users = 50
    rooms = 71
    files = 200
    return users, rooms, files
