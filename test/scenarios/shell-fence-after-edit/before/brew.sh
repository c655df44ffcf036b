#!/bin/sh
sleep 120
echo ready
