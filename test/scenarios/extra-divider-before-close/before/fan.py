import pins
SPEED = 2
