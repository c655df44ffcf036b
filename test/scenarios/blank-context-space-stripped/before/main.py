import os

ROOT = '.'

print(ROOT)
