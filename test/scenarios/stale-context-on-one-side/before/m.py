import json
import logging
import os
import sys


def main():
    return run(sys.argv)
