import pins
SPEED = 3
