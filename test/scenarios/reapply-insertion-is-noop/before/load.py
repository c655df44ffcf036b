import csv
import gzip

rows = []
