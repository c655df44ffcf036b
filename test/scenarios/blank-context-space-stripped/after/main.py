import os

ROOT = os.getcwd()

print(ROOT)
