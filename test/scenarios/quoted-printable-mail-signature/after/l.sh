#!/bin/sh
cd /srv
export JOBS=4
make
