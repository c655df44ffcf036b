#!/bin/sh
sleep 180
echo ready
