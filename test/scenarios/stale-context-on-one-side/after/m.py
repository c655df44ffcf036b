import json
import logging
import os
import re
import sys


def main():
    return run(sys.argv)
