#!/bin/bash
label="nightly-$$"
sep=$'|' # also $& $` $1
echo "$label"
