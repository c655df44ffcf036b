def send(box):
    label = stamp(
        box.weight, box.zone
    )
    queue(label, 2)
