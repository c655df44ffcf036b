#!/bin/bash
label=nightly
echo "$label"
