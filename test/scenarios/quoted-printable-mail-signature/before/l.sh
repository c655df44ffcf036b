#!/bin/sh
cd /srv
make
