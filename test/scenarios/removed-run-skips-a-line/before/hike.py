def pack(bag):
    bag.add("map")
    bag.add("torch")
    bag.add("flask")
    bag.add("rope")
    bag.close()
